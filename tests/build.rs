//! Turns on the tests that need outside data when `LAMCERT_CORPUS` says where it is.

fn main() {
    println!("cargo::rerun-if-env-changed=LAMCERT_CORPUS");
    println!("cargo::rustc-check-cfg=cfg(corpus)");
    if std::env::var_os("LAMCERT_CORPUS").is_some_and(|path| !path.is_empty()) {
        println!("cargo::rustc-cfg=corpus");
    }
}
