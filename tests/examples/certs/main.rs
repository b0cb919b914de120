//! Rebuilds the conformance suite: `cargo run --example certs`.

mod suite;

use std::{fs, io};

fn main() -> io::Result<()> {
    let root = lamcert_tests::run::root().join("certs");
    let files = suite::files();
    for folder in suite::FOLDERS.map(|folder| root.join(folder)) {
        if folder.exists() {
            fs::remove_dir_all(folder)?;
        }
    }
    for (name, content) in &files {
        let path = root.join(name);
        fs::create_dir_all(path.parent().expect("each file is in a folder"))?;
        fs::write(path, content)?;
    }
    eprintln!("wrote {} files to {}", files.len(), root.display());
    Ok(())
}
