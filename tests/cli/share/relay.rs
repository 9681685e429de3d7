//! Whom the relay takes for the page. The browser tests run it with the real one.

use std::io::{BufRead, BufReader};
use std::net::TcpStream;
use std::os::unix::fs::PermissionsExt;

use async_tungstenite::tungstenite::{self, ClientRequestBuilder, Message};
use rigtab_engine::rigctld::relay::{FromPage, FromRelay};

use super::support::{Client, Share};
use crate::harness::Folder;

const ORIGIN: &str = "https://page.example";

struct Relay {
    share: Share,
    door: String,
    /// The last word of its invitation.
    code: String,
}

impl Relay {
    fn start(folder: &Folder) -> Self {
        let mut share = Share::start(folder, "--page --page-port 0");
        let mut remarks = BufReader::new(share.program.0.stderr.take().unwrap()).lines();
        let mut last_word = || {
            remarks
                .next()
                .unwrap()
                .unwrap()
                .rsplit(' ')
                .next()
                .unwrap()
                .to_owned()
        };
        Self {
            door: last_word(),
            code: last_word(),
            share,
        }
    }

    /// The relay's answer, after which the connection is closed.
    fn hello(&self, origin: &str, proof: &str) -> Option<FromRelay> {
        let request = ClientRequestBuilder::new(format!("ws://{}", self.door).parse().unwrap());
        let socket = TcpStream::connect(&self.door).unwrap();
        let (mut page, _) =
            tungstenite::client(request.with_header("Origin", origin), socket).ok()?;
        let hello = serde_json::to_string(&FromPage::Hello(proof.into())).unwrap();
        page.send(Message::text(hello)).ok()?;
        serde_json::from_str(page.read().ok()?.to_text().ok()?).ok()
    }
}

#[test]
fn only_the_paired_origin_with_its_secret_is_taken() {
    let folder = Folder::new();
    let relay = Relay::start(&folder);
    assert_eq!(Client::of(&relay.share.address).line(), "");
    assert_eq!(relay.hello("null", &relay.code), None);
    assert_eq!(relay.hello(ORIGIN, ""), Some(FromRelay::NotPaired));
    let Some(FromRelay::Welcome(address, secret)) = relay.hello(ORIGIN, &relay.code.to_lowercase())
    else {
        panic!("the code was not taken");
    };
    assert_eq!(address, relay.share.address);
    assert_eq!(relay.hello(ORIGIN, &relay.code), Some(FromRelay::NotPaired));
    drop(relay);
    let relay = Relay::start(&folder);
    assert_eq!(
        relay.hello("https://other.example", &secret),
        Some(FromRelay::NotPaired)
    );
    assert_eq!(
        relay.hello(ORIGIN, &"0".repeat(64)),
        Some(FromRelay::NotPaired)
    );
    assert!(matches!(
        relay.hello(ORIGIN, &secret),
        Some(FromRelay::Welcome(..))
    ));
    if cfg!(target_os = "linux") {
        let file = folder.path(".local/share/rigtab/paired-page.json");
        assert_eq!(file.metadata().unwrap().permissions().mode() & 0o077, 0);
    }
}

#[test]
fn five_wrong_codes_withdraw_the_right_one() {
    let folder = Folder::new();
    let relay = Relay::start(&folder);
    for proof in ["0000-0000"; 5].into_iter().chain([&*relay.code]) {
        assert_eq!(relay.hello(ORIGIN, proof), Some(FromRelay::NotPaired));
    }
}

#[test]
fn the_pages_policy_opens_to_the_relay_and_no_more() {
    let port = rigtab_engine::rigctld::relay::PORT;
    let policy = format!("; connect-src 'self' ws://127.0.0.1:{port};");
    assert!(include_str!("../../../index.html").contains(&policy));
}
