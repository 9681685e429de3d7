//! What each command does.

use super::caps;
use super::command::{Command, whole};
use super::error::{Failure, Outcome};
use super::keying::{Client, Keying};
use super::rig::Rig;
use super::tuning::Vfo;
use crate::decimal::fixed_point;
use crate::session::SessionError;
use crate::table::Value;

/// The values of the answer, of which a set has none.
pub(super) async fn obey(
    rig: &Rig,
    keying: &Keying,
    client: &Client,
    command: &Command<'_>,
) -> Outcome<Vec<String>> {
    let (name, arguments) = (command.verb.name, &command.arguments[..]);
    let model = rig.session.model();
    // Nothing may come before an unkey.
    if let ("set_ptt", ["0"]) | ("stop_morse", _) = (name, arguments) {
        return keying.stop(rig).await.map(|()| Vec::new());
    }
    let vfo = client.visits.vfo_for(rig, name).await?;
    match (name, arguments) {
        ("dump_state", _) => {
            client.visits.are_expected.set(true);
            return Ok(caps::state(model));
        }
        ("quit", _) => {}
        ("set_vfo", [name]) => client.visits.select(rig, name).await?,
        ("dump_caps", _) => return Ok(caps::capabilities(model)),
        ("set_mode" | "set_split_mode", ["?"]) => return one(caps::mode_names(rig.tables)),
        ("get_level" | "set_level", ["?"]) => {
            return one(caps::level_names(rig.tables, name == "set_level"));
        }
        ("get_func" | "set_func", ["?"]) => return one(caps::function_names(rig.tables)),
        ("set_ptt", ["1" | "2" | "3"]) => keying.press(rig, client).await?,
        ("send_morse", [text]) => keying.send_morse(rig, client, text).await?,
        ("wait_morse", _) => keying.wait(client).await,
        _ => match name.strip_prefix("set_") {
            Some(_) if rig.session.status().is_busy => return Err(SessionError::Busy.into()),
            Some(what) => set(rig, vfo, what, arguments).await?,
            None => return get(rig, vfo, name.trim_start_matches("get_"), arguments).await,
        },
    }
    Ok(Vec::new())
}

fn one(value: impl ToString) -> Outcome<Vec<String>> {
    Ok(vec![value.to_string()])
}

const SHIFTS: [(&str, &str); 3] = [("None", "simplex"), ("+", "plus"), ("-", "minus")];

/// Some radios have one tone for both sending and squelch.
async fn tone_control(rig: &Rig, what: &str) -> Outcome<&'static str> {
    let own = rig.tables.control("tone-squelch-frequency");
    let own = own.filter(|_| what == "ctcss_sql");
    rig.front(own.map_or("tone", |control| control.name)).await
}

async fn get(rig: &Rig, vfo: Vfo, what: &str, arguments: &[&str]) -> Outcome<Vec<String>> {
    let in_front = async |name| rig.value(rig.front(name).await?).await;
    match (what, arguments) {
        ("freq", _) => one(rig.frequency(vfo).await?),
        ("mode", _) => rig.mode(vfo).await,
        ("vfo", _) => one(rig.vfo().await?),
        ("split_vfo", _) => rig.split().await,
        ("split_freq", _) => one(rig.frequency(Vfo::Behind).await?),
        ("split_mode", _) => rig.mode(Vfo::Behind).await,
        ("split_freq_mode", _) => Ok([
            one(rig.frequency(Vfo::Behind).await?)?,
            rig.mode(Vfo::Behind).await?,
        ]
        .concat()),
        ("vfo_info", [name]) => {
            let vfo = rig.vfo_called(name).await?;
            let mode = match rig.mode(vfo).await {
                Err(Failure::Unavailable) => vec!["None".into(), "0".into()],
                mode => mode?,
            };
            let split = u8::from(rig.is_split().await?);
            Ok([one(rig.frequency(vfo).await?)?, mode, one(split)?, one(0)?].concat())
        }
        ("ptt", _) => one(u8::from(rig.value("transmitting").await? != Value::OFF)),
        ("rit" | "xit", _) => {
            rig.tables.control(what).ok_or(Failure::Unavailable)?;
            one(rig.whole(rig.front("rit-offset").await?).await?)
        }
        ("rptr_shift", _) => {
            let shift = in_front("repeater-shift").await?.choice();
            let found = SHIFTS.iter().find(|(_, ours)| Some(*ours) == shift);
            one(found.ok_or(Failure::Unavailable)?.0)
        }
        ("rptr_offs", _) => one(rig.whole(rig.front("repeater-offset").await?).await?),
        ("ctcss_tone" | "ctcss_sql", _) => {
            let tone = rig.value(tone_control(rig, what).await?).await?.number();
            one(tone.ok_or(Failure::Unavailable)?.thousandths() / 100)
        }
        ("dcs_code" | "dcs_sql", _) => {
            let code = in_front("dcs-code").await?.to_string().parse::<u16>();
            one(code.map_err(|_| Failure::Unavailable)?)
        }
        ("level", [name]) => one(rig.level(name).await?),
        ("func", [name]) => one(u8::from(rig.function(name).await?.2)),
        ("powerstat", _) => rig.value("transmitting").await.and(one(1)),
        ("lock_mode" | "chk_vfo", _) => one(0),
        ("info", _) => one(rig.session.model().full_name()),
        _ => Err(Failure::Invalid),
    }
}

async fn set(rig: &Rig, vfo: Vfo, what: &str, arguments: &[&str]) -> Outcome {
    match (what, arguments) {
        ("freq", [hertz]) => rig.set_frequency(vfo, hertz).await,
        ("mode", [mode, width]) => rig.set_mode(vfo, mode, width).await,
        ("split_vfo", [on @ ("0" | "1"), _]) => rig.set_split(*on == "1").await,
        ("split_freq", [hertz]) => rig.set_frequency(Vfo::Behind, hertz).await,
        ("split_mode", [mode, width]) => rig.set_mode(Vfo::Behind, mode, width).await,
        ("split_freq_mode", [hertz, mode, width]) => {
            // The mode first: changing to or from CW can move the dial.
            whole(hertz)?;
            rig.set_mode(Vfo::Behind, mode, width).await?;
            rig.set_frequency(Vfo::Behind, hertz).await
        }
        ("rit" | "xit", [hertz]) => {
            rig.tables.control(what).ok_or(Failure::Unavailable)?;
            rig.set_rit(whole(hertz)?).await
        }
        ("rptr_shift", [sign]) => {
            let found = SHIFTS.iter().find(|(theirs, _)| theirs == sign);
            let shift = Value::Choice(found.unwrap_or(&SHIFTS[0]).1);
            rig.set(rig.front("repeater-shift").await?, shift).await
        }
        ("rptr_offs", [hertz]) => {
            let offset = Value::from_whole(whole(hertz)?);
            rig.set(rig.front("repeater-offset").await?, offset).await
        }
        ("ctcss_tone", ["0"]) => rig.set_function("TONE", false).await,
        ("ctcss_sql", ["0"]) => rig.set_function("TSQL", false).await,
        ("dcs_code" | "dcs_sql", ["0"]) => rig.set_function("CSQL", false).await,
        ("ctcss_tone" | "ctcss_sql", [tenths]) => {
            let tenths = tenths.parse().map_err(|_| Failure::Invalid)?;
            let name = tone_control(rig, what).await?;
            rig.set_typed(name, &fixed_point(tenths, 1)).await
        }
        ("dcs_code" | "dcs_sql", [code]) => {
            let name = rig.front("dcs-code").await?;
            rig.set_typed(name, &format!("{:03}", whole(code)?)).await
        }
        ("level", [name, value]) => rig.set_level(name, value).await,
        ("func", [name, on @ ("0" | "1")]) => rig.set_function(name, *on == "1").await,
        _ => Err(Failure::Invalid),
    }
}
