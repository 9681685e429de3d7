//! Reading everything, as `get --all` and the radio check do.

use futures::executor::block_on;
use rigtab_engine::controls::check::{self, Report, Verdict};
use rigtab_engine::controls::{self, Transmit};
use rigtab_engine::table::{Flag, Input, Value};
use rigtab_sim::Contents;
use rigtab_sim::faults::Outage;

use crate::conformance::bench::{Bench, for_every_model};
use crate::support::evidence;

fn run_check(bench: &mut Bench) -> Report {
    block_on(check::run(&mut bench.radio, &()))
}

#[test]
fn a_sweep_and_the_check_send_only_reads_and_change_nothing() {
    for_every_model(|model, faults| {
        for id in evidence::simulators(model.id) {
            let mut bench = Bench::holding(id, Contents::Demo);
            bench.port.radio().scramble_settings(7);
            let state = |bench: &Bench| {
                let radio = bench.port.radio();
                (
                    radio.memories(),
                    radio.tuning(),
                    radio.settings(),
                    radio.times_keyed(),
                    radio.memory_writes(),
                )
            };
            let before = state(&bench);

            let all = block_on(controls::get_all(&mut bench.radio)).unwrap();
            let report = run_check(&mut bench);

            assert!(
                all.iter()
                    .any(|(control, result)| control.name == "frequency" && result.is_ok())
            );
            assert!(state(&bench) == before, "{id} changed");
            let framing = bench.radio.link.framing();
            let swept = bench.tables.rows().filter(|control| control.is_swept());
            let reads: Vec<_> = swept
                .filter_map(|control| Some(framing.wrap(&bench.tables.body(control.read_frame()?))))
                .collect();
            let others = bench
                .sent()
                .into_iter()
                .filter(|frame| !reads.contains(frame));
            faults.extend(others.map(|frame| format!("{id} was sent {}", framing.show(&frame))));
            let wrong = report
                .findings
                .iter()
                .filter(|finding| finding.verdict.is_fault());
            faults.extend(wrong.map(|finding| {
                format!(
                    "{id} {}: {:?} {}",
                    finding.control.name, finding.verdict, finding.detail
                )
            }));
            faults.extend(report.cut_short.map(|cause| cause.to_string()));
            faults.extend(bench.complaints());
        }
    });
}

#[test]
fn a_radio_in_usb_refuses_no_read() {
    for_every_model(|model, faults| {
        let mut bench = Bench::holding(model.id, Contents::Demo);
        // Some controls do not exist in FM.
        if bench
            .tables
            .control("sub-mode")
            .is_some_and(|it| it.can_set())
        {
            bench.set("sub-mode", "USB").unwrap();
        }
        let report = run_check(&mut bench);
        let refused = report
            .findings
            .iter()
            .filter(|finding| finding.verdict == Verdict::Refused);
        faults.extend(refused.map(|finding| finding.control.name.into()));
    });
}

#[test]
fn rows_that_share_a_read_send_it_once() {
    let mut bench = Bench::new("ts450");
    let all = block_on(controls::get_all(&mut bench.radio)).unwrap();
    assert!(
        all.iter()
            .filter(|(control, _)| control.read_frame() == Some("IF"))
            .count()
            > 10
    );
    assert_eq!(bench.times_sent("IF"), 1);
}

#[test]
fn the_check_leaves_out_the_items_that_hang_a_radio() {
    let report = run_check(&mut Bench::new("ftx1-fragile"));
    assert!(report.passed(), "{}", report.summary());
}

#[test]
fn the_report_holds_no_call_sign_or_position() {
    for_every_model(|model, faults| {
        let mut bench = Bench::holding(model.id, Contents::Demo);
        let mut secrets = Vec::new();
        for control in bench
            .tables
            .rows()
            .filter(|control| control.can_read() && control.edition() != Some("late"))
        {
            if control.can_set()
                && control.is_swept()
                && matches!(control.input(), Input::Text { length: 6.. })
            {
                let call = Value::Text("JA1ZZZ".into());
                if block_on(controls::set(
                    &mut bench.radio,
                    control,
                    &call,
                    Transmit::Forbidden,
                ))
                .is_ok()
                {
                    secrets.push(call.to_string());
                }
            } else if control.has(Flag::Private) && control.is_swept() {
                let reading = block_on(controls::get(&mut bench.radio, control));
                secrets.extend(
                    reading
                        .map(|reading| reading.value.to_string())
                        .into_iter()
                        .filter(|text| text.len() > 5),
                );
            }
        }
        assert_eq!(secrets.is_empty(), model.menu.is_none(), "{}", model.id);
        let text = run_check(&mut bench).text();
        faults.extend(secrets.into_iter().filter(|secret| text.contains(secret)));
    });
}

#[test]
fn the_check_of_a_radio_that_has_gone_ends_at_once_and_does_not_pass() {
    let mut bench = Bench::new("ftx1");
    bench.port.line().start_outage(Outage::RadioOff);
    let report = run_check(&mut bench);
    assert!(!report.passed());
    assert_eq!(
        report.summary().to_string(),
        "0 as expected, not finished: the radio stopped answering at frequency"
    );
}

#[test]
fn frequency_and_mode_work_on_early_ic7100_firmware() {
    let mut bench = Bench::new("ic7100-early");
    bench.set("frequency", "7.074 MHz").unwrap();
    bench.set("mode", "cw").unwrap();
    assert_eq!(
        [bench.get("frequency"), bench.get("mode")],
        [Ok("7074000".into()), Ok("CW".into())]
    );
    assert!(bench.get("sub-frequency").is_err());
}
