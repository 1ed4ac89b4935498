//! Builds `harminv.c` and runs it as a peer.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use decimated_homotopy::Complex64;

pub struct Harminv(PathBuf);

impl Harminv {
    /// `None` if its library is not installed.
    pub fn build() -> Option<Self> {
        let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/common/harminv.c");
        let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join("harminv");
        let mut compiler = Command::new("cc");
        compiler
            .args(["-O2", "-Wall", "-Wextra", "-Werror", "-o"])
            .args([&program, &source])
            .args(["-lharminv", "-lm"]);
        compiler
            .stderr(Stdio::null())
            .status()
            .ok()?
            .success()
            .then_some(Self(program))
    }

    /// The seconds that it took, and the angles of its modes.
    pub fn solve(&self, record: &[Complex64], (low, high): (f64, f64), basis: usize) -> (f64, Vec<f64>) {
        let mut command = Command::new(&self.0);
        command
            .args([low.to_string(), high.to_string(), basis.to_string()])
            .env("OPENBLAS_NUM_THREADS", "1");
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .expect("harminv starts");
        child
            .stdin
            .take()
            .expect("a pipe")
            .write_all(bytemuck::cast_slice(record))
            .expect("it reads the record");
        let output = child.wait_with_output().expect("harminv ends").stdout;
        let mut numbers = str::from_utf8(&output)
            .expect("text")
            .lines()
            .map(|line| line.parse().expect("a number"));
        (numbers.next().unwrap_or(f64::NAN), numbers.collect())
    }
}
