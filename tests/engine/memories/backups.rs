use rigtab_engine::backup::Backup;
use rigtab_engine::radios::MODELS;
use rigtab_sim::Contents;

use crate::support::{Rig, model};

fn json(id: &str) -> String {
    Backup::of(
        &Rig::new(id, Contents::Demo).read(),
        "2026-01-31T12:00:00Z".into(),
    )
    .to_json()
}

fn error(json: &str) -> String {
    Backup::parse(json.as_bytes()).unwrap_err().to_string()
}

#[test]
fn a_backup_holds_every_record_as_the_radio_sent_it() {
    for model in MODELS {
        let memories = Rig::new(model.id, Contents::Full(9)).read();
        let json = Backup::of(&memories, String::new()).to_json();
        assert_eq!(
            Backup::parse(json.as_bytes()).unwrap().memories(),
            Ok(memories)
        );
    }
}

#[test]
fn a_backup_that_cannot_be_trusted_is_refused_with_the_cause() {
    let json = json("ts450");
    assert!(error(&json[..json.len() / 2]).contains("truncated"));
    assert!(error(&json.replace("\"format\": 1", "\"format\": 2")).contains("format 2"));
    assert!(error(&json.replace("ts450", "ts2000")).contains("ts2000"));
    assert!(error(&json.replace("\"location\": 3,", "\"location\": 4,")).contains("slot 03"));
    let other = Backup::parse(json.as_bytes())
        .unwrap()
        .require_model(model("ftx1"))
        .unwrap_err();
    assert!(
        other
            .to_string()
            .contains("Kenwood TS-450S (ts450), not of a Yaesu FTX-1")
    );
}

#[test]
fn an_edited_record_is_named() {
    let edited = json("ftdx5000").replacen("\"MR002", "\"MR002x", 1);
    let (wanted, bad) = Backup::parse(edited.as_bytes()).unwrap().wanted().unwrap();
    assert!(!wanted.contains_key(&2));
    assert!(
        bad[0]
            .to_string()
            .starts_with("slot 02: its record makes no sense"),
        "{bad:?}"
    );
}
