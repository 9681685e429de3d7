//! The jobs that the tab runs on the radio: read, write, and tune to a row.

use std::time::Duration;

use leptos::prelude::*;
use leptos::task::spawn_local;
use rigtab_engine::channel::frequency::short_megahertz;
use rigtab_engine::channel::{Location, Row};
use rigtab_engine::controls::{self, Transmit};
use rigtab_engine::drivers::Record;
use rigtab_engine::memories::{self, Memories, ReadOptions, Undoing, Wanted, WriteReport};
use rigtab_engine::radio::{Progress, Radio, Watcher};
use rigtab_engine::session::Session;
use rigtab_engine::sheet::{Feedback, ImportSource, Sheet, Status};
use rigtab_engine::text::{Message, counts};
use rigtab_engine::{message, text};

use super::cursor::catch_focus;
use super::review::{LaterWork, Review};
use super::state::{Job, Offer, Open, State};
use crate::ui::app::{JobGuard, NoticeKind, Tab};

impl Watcher for State {
    /// The rows are drawn along with the bar, and the job's end draws the rest.
    fn progress(&self, progress: Progress) {
        if self.progress.report(progress) {
            self.sheet.notify();
        }
    }

    fn first_read(&self, location: Location, record: &Record) {
        self.sheet
            .write_untracked()
            .show_first_read(location, record);
    }

    fn slot(&self, location: Location, record: &Record) {
        self.sheet.write_untracked().learn_record(location, record);
    }

    fn is_cancelled(&self) -> bool {
        self.progress.is_cancelled()
    }
}

/// Shows a job as running until it is dropped.
struct Running {
    state: State,
    session: Session,
    _guard: JobGuard,
}

impl Running {
    fn start(state: State, job: Job) -> Option<Self> {
        let app = state.app;
        let session = untrack(|| app.session.get().filter(|_| !app.is_busy()))?;
        state.progress.reset();
        state.warning.set(None);
        state.job.set(Some(job));
        app.say(match job {
            Job::Reading => text!("Reading the radio…", "無線機から読み込んでいます…"),
            Job::Writing => text!("Writing to the radio…", "無線機に書き込んでいます…"),
        });
        Some(Self {
            state,
            session,
            _guard: app.start_job(),
        })
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.state.job.set(None);
        if self.state.is_cancelled() {
            catch_focus();
        }
    }
}

pub fn start_read(state: State) {
    spawn_local(read(state));
}

async fn read(state: State) {
    let (app, Some(running)) = (state.app, Running::start(state, Job::Reading)) else {
        return;
    };
    let before = state.sheet.read_untracked().rows();
    let reading = running
        .session
        .run(async move |radio| memories::read(radio, ReadOptions::default(), &state).await)
        .await
        .map_err(rigtab_engine::text::Message::from);
    state.sheet.write().drop_first_reads();
    let result = reading.and_then(|reading| {
        let count = reading.memories.channels().count();
        state
            .list
            .radio_was_read(running.session.clone(), reading.memories);
        reading
            .notes
            .into_iter()
            .for_each(|note| app.notify(NoticeKind::Warning, note));
        reading.failure.map_or(Ok(count), Err)
    });
    offer_missing(state, before);
    match result {
        Ok(n) => app.say(counts::channels_read(n)),
        Err(_) if state.is_cancelled() => app.say(text!(
            "The read was cancelled. The radio is unchanged.",
            "読み込みを中止しました。無線機は変わっていません。"
        )),
        Err(reason) => {
            app.say(text!(
                "The read did not finish.",
                "読み込みは完了しませんでした。"
            ));
            app.notify(NoticeKind::Error, message!(
                "The read stopped: {reason}. Your edits are kept; read again to see every slot.",
                "読み込みが止まりました: {reason}。編集内容は残っています。もう一度読み込んでください。",
                reason,
            ));
        }
    }
}

/// A read of a reset radio, or of a second one, must not quietly take the operator's list away.
fn offer_missing(state: State, before: Vec<Row>) {
    let missing = state.sheet.read_untracked().missing(before);
    if !missing.is_empty() {
        let question = message!(
            "The radio does not have {n} {n:channel|channels} that the list showed before this read. Copy {n:it|them} back into the list?",
            "読み込み前のリストにあった {n} チャンネルが無線機にありません。リストに戻しますか？",
            n = missing.len(),
        );
        let source = ImportSource::of_rows(
            text!("The list before the read", "読み込み前のリスト").into(),
            missing,
        );
        state.offer.set(Some(Offer { question, source }));
    }
}

/// Opens the review of the list's edits, or of `wanted`, reading the radio first if need be.
pub fn start_review(state: State, wanted: Option<Wanted>) {
    review_with(state, move |sheet, memories| match wanted {
        Some(wanted) => Review::of_slots(memories, wanted),
        None => Review::of_list(sheet, memories, &*state.app.host()),
    });
}

pub fn review_undo(state: State, undoing: Undoing) {
    review_with(state, |_, memories| {
        LaterWork::since(undoing, memories).review(memories)
    });
}

fn review_with(state: State, review: impl FnOnce(&Sheet, &Memories) -> Review + 'static) {
    state.app.tab.set(Tab::Memories);
    spawn_local(async move {
        if let Err(reason) = check_radio(state).await {
            if !state.is_cancelled() {
                state.app.notify(
                    NoticeKind::Error,
                    message!(
                        "The radio could not be checked: {reason}. Your edits are kept.",
                        "無線機を確認できませんでした: {reason}。編集内容は残っています。",
                        reason,
                    ),
                );
            }
            return;
        }
        if state.list.on_radio().is_none() {
            read(state).await;
        }
        if let Some(memories) = state.list.on_radio() {
            let review = review(&state.sheet.read_untracked(), &memories);
            state.review.set(Some(review));
            state.dialog.set(Some(Open::Review));
        }
    });
}

/// Forgets the read unless this is still the radio that was read.
async fn check_radio(state: State) -> Result<(), Message> {
    let Some(memories) = state.list.on_radio() else {
        return Ok(());
    };
    let running = Running::start(state, Job::Reading)
        .ok_or(text!("another job is running", "別の処理を実行中です"))?;
    state
        .app
        .say(text!("Checking the radio…", "無線機を確認しています…"));
    let checked = running.session.run(async move |radio| {
        let mut notes = Vec::new();
        let verdict = memories::check_radio(radio, &memories, &state, &mut notes).await;
        (verdict, notes)
    });
    let checked = checked.await;
    state.app.say(Message::default());
    let (verdict, notes) = checked?;
    for note in notes {
        state.app.notify(NoticeKind::Warning, note);
    }
    if !verdict? {
        state.list.forget_reading();
        say_not_as_read(state);
    }
    Ok(())
}

fn say_not_as_read(state: State) {
    state.app.notify(NoticeKind::Info, text!(
        "The radio may have been changed, reset or swapped since it was read, so it is read again for a new review. Nothing has been written.",
        "読み込み後に無線機の内容が変わったか、リセットまたは交換されたおそれがあるため、読み込み直して変更内容を確認します。まだ何も書き込んでいません。",
    ));
}

pub fn start_write(state: State) {
    let (Some(review), Some(mut memories)) = (state.review.get_untracked(), state.list.on_radio())
    else {
        return;
    };
    let Some(running) = Running::start(state, Job::Writing) else {
        return;
    };
    // Closing lays the whole page out again, which can wait until the first request is on its way.
    set_timeout(move || state.close_dialog(), Duration::ZERO);
    state.outcome.set(None);
    let Review {
        plan,
        wanted,
        is_of_list,
        ..
    } = review;
    if is_of_list {
        state.sheet.write().pin(&plan);
    }
    let mut done: Vec<_> = plan
        .unchanged
        .iter()
        .map(|change| change.slot.location)
        .collect();
    let untouched = plan
        .changes
        .iter()
        .map(|change| change.slot.location)
        .collect();
    spawn_local(async move {
        let written = running.session.run(async move |radio| {
            (
                memories::apply(radio, &mut memories, &plan, &state).await,
                memories,
            )
        });
        let outcome = match written.await.map_err(rigtab_engine::text::Message::from) {
            Ok((outcome, _)) if outcome.is_stale => {
                drop(running);
                state.list.forget_reading();
                say_not_as_read(state);
                // The list's edits are reviewed against the new read; an undo was of the old radio.
                return match is_of_list {
                    true => start_review(state, None),
                    false => start_read(state),
                };
            }
            Ok((outcome, memories)) => {
                if outcome.failure.is_some() {
                    done.clear();
                }
                done.extend(&outcome.verified);
                state.sheet.write().take_write(&memories, &wanted, &done);
                state
                    .list
                    .remember_reading(running.session.clone(), memories);
                outcome
            }
            Err(reason) => WriteReport {
                untouched,
                failure: Some(reason),
                ..WriteReport::default()
            },
        };
        state.app.say(match outcome.failure {
            None => counts::changes_verified(outcome.verified.len()),
            Some(_) => text!(
                "The write did not finish. The Memories view says how far it got.",
                "書き込みは完了しませんでした。詳しくはメモリー画面をご覧ください。"
            )
            .into(),
        });
        state.outcome.set(Some(outcome));
    });
}

/// Recalls the cursor's channel if the radio is known to hold it, and else tunes the VFO there.
pub fn tune(state: State) {
    let app = state.app;
    if let Some(reason) = untrack(|| app.why_blocked()) {
        return app.say(reason);
    }
    let sheet = state.sheet.read_untracked();
    let row = sheet
        .cursor_location()
        .and_then(|location| Some((location, sheet.channel(location)?)));
    let (Some((location, channel)), Some(session)) = (row, app.session.get_untracked()) else {
        return app.say(text!(
            "This row has no channel to tune to.",
            "この行にはチャンネルがありません。"
        ));
    };
    let is_stored = sheet.status(location) == Status::Same && untrack(|| state.list.is_read());
    let (slot, hertz, mode) = (sheet.labels(&[location]), channel.frequency, channel.mode);
    let job = async move |radio: &mut Radio| -> Result<Message, Message> {
        if is_stored {
            radio.recall(location).await?;
            return Ok(message!(
                "The radio is on channel {slot}.",
                "チャンネル {slot} を呼び出しました。",
                slot
            ));
        }
        // The mode goes first, since changing to or from CW can move the dial.
        for (control, value) in [
            ("mode", mode.name().into()),
            ("frequency", hertz.to_string()),
        ] {
            controls::set_named(radio, control, &value, Transmit::Forbidden).await?;
        }
        Ok(message!(
            "Tuned to {frequency} MHz. The row's shift and tone apply only once it is in the radio's memory.",
            "{frequency} MHz に合わせました。この行のシフトとトーンは、メモリーに書き込むまで反映されません。",
            frequency = short_megahertz(hertz),
        ))
    };
    spawn_local(async move {
        state.tell(
            match session
                .run(job)
                .await
                .map_err(rigtab_engine::text::Message::from)
                .and_then(|result| result)
            {
                Ok(done) => Feedback::Done(done),
                Err(reason) => Feedback::Warning(message!(
                    "Could not tune: {reason}",
                    "同調できませんでした: {reason}",
                    reason
                )),
            },
        );
    });
}
