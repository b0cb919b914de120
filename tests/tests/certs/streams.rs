//! A full disk or a closed pipe is an error: not a panic, and not exit 0 without a verdict.

use crate::{CHECKERS, cert, shell};
use lamcert_tests::run::{Sandbox, binary};
use std::process::Command;

const KIO: &str = "true/typing/kio.cbor";

/// Commands that succeed when their output can be written.
fn commands(file: &str) -> Vec<(&'static str, Vec<&str>)> {
    vec![
        ("lamcert-check", vec![file]),
        ("lamcert-check", vec!["--help"]),
        ("lamcert", vec!["check", file]),
        ("lamcert", vec!["check", file, "--json"]),
        ("lamcert", vec!["check", file, "--format", "junit"]),
        ("lamcert", vec!["prove", "K I Ω"]),
        ("lamcert", vec!["prove", "K I Ω", "-o", "-"]),
    ]
}

#[test]
fn a_full_disk_is_exit_2() {
    for (name, arguments) in commands(&cert(KIO)) {
        shell(r#""$@" >/dev/full"#, name, &arguments).exits(2).says("No space left");
        shell(r#""$@" >/dev/full 2>/dev/full"#, name, &arguments).exits(2);
    }
}

#[test]
fn a_closed_pipe_is_exit_2() {
    for (name, arguments) in commands(&cert(KIO)) {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        // Until a process that another test has just forked starts, it holds the reader open.
        while std::io::Write::write(&mut &writer, b"\n").is_ok() {
            std::thread::sleep(std::time::Duration::from_millis(1));
        }
        let output = Command::new(binary(name)).args(&arguments).stdout(writer).output().unwrap();
        let stderr = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(2), "{name} {arguments:?}: {stderr}");
        assert!(stderr.contains("Broken pipe"), "{stderr}");
    }
}

#[test]
fn a_certificate_that_cannot_be_written_leaves_the_old_file() {
    let sandbox = Sandbox::default();
    sandbox.write("kio.cbor", "old");
    let path = sandbox.path("kio.cbor");
    let arguments = ["prove", "K I Ω", "-o", path.to_str().unwrap()];
    shell(r#"trap '' XFSZ; ulimit -f 0; "$@""#, "lamcert", &arguments)
        .exits(2)
        .says("cannot write");
    assert_eq!(sandbox.read("kio.cbor"), b"old");
    assert_eq!(sandbox.path("").read_dir().unwrap().count(), 1);
}

#[test]
fn endless_input_is_cut_off() {
    for (name, start) in CHECKERS {
        let arguments = [start, &["-", "--max-bytes", "1000000"]].concat();
        shell(r#""$@" </dev/zero"#, name, &arguments).exits(3).says("--max-bytes");
    }
}
