//! Borrowing the FTX-1's two sides and its main VFO, and giving them back.

use super::{HEAD, LAYOUT};
use crate::drivers::yaesu::{
    Fields, ask, ask_surely, empty_channel_note, not_put_back_note, set_until,
};
use crate::drivers::{Bench, demand, echoing};
use crate::link::{Link, LinkError};
use crate::text::Message;

pub const MAIN: char = '0';
pub const SUB: char = '1';

/// Selects a channel, which also puts that side in memory mode. It is checked because a failed
/// `MC` leaves the channel before it selected, and `AM` would overwrite that (report: ew1abz).
pub async fn select(bench: Bench<'_>, side: char, address: &[u8]) -> Result<(), LinkError> {
    // Both sides are noted, since one damaged digit moves the other.
    if !bench.loan.is_open() {
        let mut answers = Vec::new();
        for (request, length) in [("VM0", 5), ("MC0", 8), ("VM1", 5), ("MC1", 8)] {
            answers.push((
                request.into(),
                ask_surely(bench.link, request, length).await?,
            ));
        }
        bench.loan.note(answers);
    }
    let set = format!("MC{side}{}", String::from_utf8_lossy(address));
    confirm(bench.link, &set).await
}

pub async fn recall(link: &mut Link, address: &str) -> Result<(), LinkError> {
    confirm(link, &format!("MC{MAIN}{address}")).await
}

/// Sends a set whose read is its command and side, and whose answer repeats it.
async fn confirm(link: &mut Link, set: &str) -> Result<(), LinkError> {
    let done = set_until(link, set, &set[..3], set).await?;
    done.then_some(()).ok_or_else(|| LinkError::Refused {
        request: format!("{set};"),
    })
}

/// The only way to a channel's tone: build the whole channel in the VFO and store that with `AM`
/// (reports: ew1abz, mapoby, fritzsche). Gives what `MR` then answers.
pub async fn store_through_vfo(
    mut bench: Bench<'_>,
    record: &[u8],
    code: &[u8],
) -> Result<Vec<u8>, LinkError> {
    let request = &record[..HEAD];
    select(bench.again(), MAIN, &request[2..]).await?;
    let errors = bench.link.errors();
    confirm(bench.link, "VM000").await?;
    if bench.loan.get("IF").is_none() {
        let mut answers = Vec::new();
        for (request, length) in [("IF", LAYOUT.length()), ("CN00", 7), ("CN01", 7)] {
            answers.push((
                request.into(),
                ask_surely(bench.link, request, length).await?,
            ));
        }
        bench.loan.note(answers);
    }
    let code = format!("CN{MAIN}{}", String::from_utf8_lossy(&code[3..]));
    if let Some(fields) = LAYOUT.parse(record) {
        load_vfo(bench.link, fields, &[code]).await?;
    }
    // Guess: `MC0;` tells the selected channel in VFO mode too.
    let selected = format!("MC{MAIN}{}", String::from_utf8_lossy(&request[2..]));
    if bench.link.errors() > errors && ask_surely(bench.link, "MC0", 8).await? != selected {
        return Err(LinkError::Refused {
            request: selected + ";",
        });
    }
    demand(bench.link, Some(b"AM"), request, &LAYOUT.answering(request)).await
}

/// FM comes first because `OS`, and perhaps `CT`, work only there.
async fn load_vfo(link: &mut Link, fields: Fields<'_>, codes: &[String]) -> Result<(), LinkError> {
    // `CT` has 1 and 2 the other way round from the record.
    let tone_mode = match fields.tone_mode {
        b'1' => '2',
        b'2' => '1',
        other => other.into(),
    };
    let (clarifier, mode) = (fields.clarifier, char::from(fields.mode));
    let mut sets = vec![
        "MD04".into(),
        format!("OS0{}", char::from(fields.shift)),
        format!("CT0{tone_mode}"),
    ];
    sets.extend_from_slice(codes);
    sets.extend((mode != '4').then(|| format!("MD0{mode}")));
    sets.push(format!("FA{:09}", fields.frequency));
    sets.push(format!(
        "CF000{}{}000",
        u8::from(clarifier.receive),
        u8::from(clarifier.transmit)
    ));
    sets.push(format!("CF001{:+05}", clarifier.hertz));
    // The radio must not be flooded, so each set has a fence. What they did is read afterwards.
    for set in sets {
        demand(link, Some(set.as_bytes()), b"ID", &echoing(b"ID", 6)).await?;
    }
    Ok(())
}

pub async fn put_back(bench: Bench<'_>) -> Result<Vec<Message>, LinkError> {
    let (link, loan) = (bench.link, &*bench.loan);
    let mut notes = Vec::new();
    let mut exact = true;
    if let (Some(status), Some(tone), Some(dcs)) =
        (loan.get("IF"), loan.get("CN00"), loan.get("CN01"))
    {
        exact = put_back_vfo(link, &status, &[tone, dcs]).await?;
    }
    for side in [SUB, MAIN] {
        let (source_read, channel_read) = (format!("VM{side}"), format!("MC{side}"));
        let (Some(source), Some(channel)) = (loan.get(&source_read), loan.get(&channel_read))
        else {
            continue;
        };
        let in_vfo = source.ends_with("00");
        let same_channel = ask(link, &channel_read, 8).await? == channel;
        if same_channel && ask(link, &source_read, 5).await? == source {
            continue;
        }
        // `MC` is also the way back to memory mode: `VM011` alone does nothing (report: captobie).
        let must_select = !same_channel || !in_vfo;
        if must_select && !set_until(link, &channel, &channel_read, &channel).await? {
            notes.push(empty_channel_note(channel.get(3..).unwrap_or_default()));
        }
        exact &= match in_vfo {
            true => set_until(link, &source, &source_read, &source).await?,
            false => ask(link, &source_read, 5).await? == source,
        };
    }
    notes.extend((!exact).then(not_put_back_note));
    Ok(notes)
}

async fn put_back_vfo(
    link: &mut Link,
    status: &str,
    codes: &[String; 2],
) -> Result<bool, LinkError> {
    let Some(wanted) = LAYOUT.parse(status.as_bytes()) else {
        return Ok(false);
    };
    for _ in 0..3 {
        let loaded = async {
            confirm(link, "VM000").await?;
            load_vfo(link, wanted, codes).await
        };
        match loaded.await {
            Ok(()) | Err(LinkError::Refused { .. }) => {}
            Err(error) => return Err(error),
        }
        let now = ask(link, "IF", LAYOUT.length()).await?;
        if LAYOUT.same(now.as_bytes(), status.as_bytes())
            && ask(link, "CN00", 7).await? == codes[0]
            && ask(link, "CN01", 7).await? == codes[1]
        {
            return Ok(true);
        }
    }
    Ok(false)
}
