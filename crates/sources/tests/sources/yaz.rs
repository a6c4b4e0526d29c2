//! SRU against a server that we did not write.

use std::net::{TcpListener, TcpStream};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use shelfcite_codes::Kind;

use crate::rig::{Rig, assert_contains, outcome};

/// The ISBN of the sixth of the test server's built-in records.
const HELD: &str = "9780839108825";

struct Server(Child, u16);

impl Server {
    fn start() -> Self {
        let port = TcpListener::bind("127.0.0.1:0")
            .unwrap()
            .local_addr()
            .unwrap()
            .port();
        // With -T it serves from threads, so that no forked copy outlives the test.
        let child = Command::new("yaz-ztest")
            .args(["-T", &format!("tcp:127.0.0.1:{port}")])
            .stderr(Stdio::null())
            .spawn()
            .expect("yaz-ztest is missing: install the `yaz` package, or run scripts/test");
        let server = Self(child, port);
        for _ in 0..600 {
            if TcpStream::connect(("127.0.0.1", port)).is_ok() {
                return server;
            }
            std::thread::sleep(Duration::from_millis(50));
        }
        panic!("yaz-ztest did not start listening");
    }

    fn rig(&self, database: &str, more: &str) -> Rig {
        let url = format!("http://127.0.0.1:{}/{database}", self.1);
        Rig::new(&format!("[[source]]\ntype = 'sru'\nurl = '{url}'\n{more}"))
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.0.kill().ok();
        self.0.wait().ok();
    }
}

#[tokio::test]
async fn every_version_finds_the_one_record_that_has_the_isbn() {
    let server = Server::start();
    for version in ["1.1", "1.2", "2.0"] {
        let rig = server.rig("Default", &format!("version = '{version}'"));
        assert_contains(
            &outcome(&rig.look_up(Kind::Isbn, HELD).await),
            "Reconstruction tomography",
        );
        assert_eq!(
            outcome(&rig.isbn().await),
            "404",
            "its other records lack the ISBN"
        );
    }
}

#[tokio::test]
async fn its_diagnostics_are_not_misses() {
    let server = Server::start();
    assert_contains(&outcome(&server.rig("Absent", "").isbn().await), "503");
    let rig = server.rig("Default", "schema = 'absent'");
    assert_contains(&outcome(&rig.isbn().await), "SRU diagnostic");
}
