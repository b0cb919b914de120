//! Runs the binaries as a user does.

use serde_json::Value;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::OnceLock;
use tempfile::TempDir;

/// The root of the repository.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("tests/ is in the repository")
}

/// A path in the outside data. Tests that call this carry `#[cfg_attr(not(corpus), ignore)]`.
pub fn corpus(path: &str) -> PathBuf {
    root().join(std::env::var_os("LAMCERT_CORPUS").expect("LAMCERT_CORPUS is set")).join(path)
}

/// The path of `lamcert` or `lamcert-check`. Cargo does not build other packages' binaries for a
/// test, so the first call does.
pub fn binary(name: &str) -> PathBuf {
    static FOLDER: OnceLock<PathBuf> = OnceLock::new();
    let folder = FOLDER.get_or_init(|| {
        let test = std::env::current_exe().expect("the test has a path");
        let folder = test.ancestors().nth(2).expect("tests run from PROFILE/deps");
        let mut cargo = Command::new(env!("CARGO"));
        cargo.current_dir(root()).args(["build", "--quiet", "--workspace"]);
        cargo.args(["--bin", "lamcert", "--bin", "lamcert-check"]);
        cargo.args(folder.ends_with("release").then_some("--release"));
        cargo.arg("--target-dir").arg(folder.parent().expect("profiles are in a target folder"));
        assert!(cargo.status().expect("cargo runs").success(), "the binaries build");
        folder.to_path_buf()
    });
    folder.join(name)
}

/// An empty folder in which to run commands.
pub struct Sandbox(TempDir);

/// What a command did.
#[derive(Debug)]
pub struct Output {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Default for Sandbox {
    fn default() -> Sandbox {
        Sandbox(TempDir::new().expect("a temporary folder"))
    }
}

impl Sandbox {
    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.path(name);
        std::fs::create_dir_all(path.parent().expect("a folder")).expect("the folder is made");
        std::fs::write(path, content).expect("the file is written");
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    pub fn lamcert(&self, arguments: &[&str]) -> Output {
        self.run("lamcert", arguments, b"")
    }

    pub fn lamcert_check(&self, arguments: &[&str]) -> Output {
        self.run("lamcert-check", arguments, b"")
    }

    pub fn run(&self, name: &str, arguments: &[&str], input: &[u8]) -> Output {
        let mut command = Command::new(binary(name));
        command.current_dir(self.0.path()).args(arguments);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().expect("the binary starts");
        let mut stdin = child.stdin.take().expect("stdin is piped");
        let output = std::thread::scope(|scope| {
            // A command may stop without reading its input.
            scope.spawn(move || stdin.write_all(input));
            child.wait_with_output().expect("the binary ends")
        });
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let (stdout, stderr) = (text(&output.stdout), text(&output.stderr));
        let code = output.status.code().unwrap_or_else(|| panic!("killed by a signal: {stderr}"));
        Output { code, stdout, stderr }
    }
}

impl Output {
    #[track_caller]
    pub fn exits(self, code: i32) -> Output {
        assert_eq!(self.code, code, "stdout: {:.2000}\nstderr: {:.2000}", self.stdout, self.stderr);
        self
    }

    /// Requires the text on either stream.
    #[track_caller]
    pub fn says(self, text: &str) -> Output {
        let found = self.stdout.contains(text) || self.stderr.contains(text);
        assert!(found, "no {text:?} in\n{:.2000}\n{:.2000}", self.stdout, self.stderr);
        self
    }

    /// Standard output, one JSON value a line.
    #[track_caller]
    pub fn lines(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).expect(line)).collect()
    }

    /// Standard output, which is a single line of JSON.
    #[track_caller]
    pub fn json(&self) -> Value {
        let mut lines = self.lines();
        assert_eq!(lines.len(), 1, "{self:?}");
        lines.remove(0)
    }
}
