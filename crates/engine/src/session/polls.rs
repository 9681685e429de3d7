//! Which read to send next. Each pace gets a share of the line, counted in bytes.

use std::collections::BTreeSet;
use std::time::Duration;

use super::live::Live;
use crate::link::LineSettings;
use crate::table::{Control, Flag, Tables};

/// Kept up to date whatever is on screen.
const VITAL: [&str; 3] = ["frequency", "mode", "transmitting"];
/// What an exchange is taken to cost until one has been seen.
const USUAL_BYTES: usize = 16;
const TURNAROUND: Duration = Duration::from_millis(3);
/// From sending a followed read to the answer to the next. What is left of half a second is for
/// an exchange that is in the way.
const FOLLOWED_WITHIN: Duration = Duration::from_millis(400);
const WHILE_UNWATCHED: Duration = Duration::from_secs(1);
const WHILE_REFUSED: Duration = Duration::from_secs(10);
/// A read that gets no answer holds the line for over a second.
const WHILE_IGNORED: Duration = Duration::from_secs(120);

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Pace {
    /// Another program keeps asking for it, and must get nothing older than half a second.
    Followed,
    Meter,
    Vital,
    Usual,
    /// The radio reports changes, so a poll only makes up for a lost report.
    Pushed,
}

/// For each pace, the shortest interval in milliseconds and the share of the line in per cent.
/// The shares leave room for push messages and the operator's sets. What is followed takes its
/// share first, and the others then fall behind alike.
const BUDGETS: [(u64, u32); 5] = [(100, 70), (100, 30), (300, 25), (1500, 20), (10_000, 5)];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Reply {
    /// With the bytes of the whole exchange, and its time.
    Answered(usize, Duration),
    Refused,
    Ignored,
}

struct Read {
    frame: &'static str,
    group: &'static str,
    /// `None` while nothing on screen needs it.
    pace: Option<Pace>,
    bytes: usize,
    took: Duration,
    last: Duration,
    /// Never read, or known to be out of date.
    is_urgent: bool,
    /// It carries one of [`VITAL`].
    is_vital: bool,
    /// The failure of the last try, and whether the one before failed too.
    failure: Option<(Reply, bool)>,
}

pub(super) enum Next {
    Read(&'static str),
    WaitUntil(Duration),
}

pub(super) struct Polls {
    tables: &'static Tables,
    line: LineSettings,
    /// In the order of the table, which starts with tuning.
    reads: Vec<Read>,
    watched: BTreeSet<&'static str>,
    followed: BTreeSet<&'static str>,
    is_pushing: bool,
    pub needs_plan: bool,
    was_urgent: bool,
}

pub(super) fn is_answer(tables: &Tables, read: &str, frame: &str) -> bool {
    let mut controls = tables.controls.iter();
    controls.any(|control| control.read_frame() == Some(read) && control.code_in(frame).is_some())
}

impl Polls {
    pub fn new(tables: &'static Tables, line: LineSettings) -> Self {
        let mut reads: Vec<Read> = Vec::new();
        for control in tables.controls.iter().filter(|control| control.is_swept()) {
            if let Some(frame) = control
                .read_frame()
                .filter(|frame| reads.iter().all(|read| read.frame != *frame))
            {
                let group = control.group.id;
                reads.push(Read {
                    frame,
                    group,
                    pace: None,
                    bytes: USUAL_BYTES,
                    took: Duration::ZERO,
                    last: Duration::ZERO,
                    is_urgent: true,
                    is_vital: false,
                    failure: None,
                });
            }
        }
        Self {
            tables,
            line,
            reads,
            watched: BTreeSet::new(),
            followed: BTreeSet::new(),
            is_pushing: false,
            needs_plan: true,
            was_urgent: false,
        }
    }

    pub fn watch(&mut self, watched: BTreeSet<&'static str>, followed: BTreeSet<&'static str>) {
        self.needs_plan |= self.watched != watched || self.followed != followed;
        (self.watched, self.followed) = (watched, followed);
    }

    pub fn is_outdated(&self, live: &Live, control: &Control) -> bool {
        let is_due = |read: &Read| read.is_urgent && Some(read.frame) == control.read_frame();
        live.stale.everything
            || live.stale.controls.contains(&control)
            || self.reads.iter().any(is_due)
    }

    pub fn is_watched(&self) -> bool {
        !self.watched.is_empty() || !self.followed.is_empty()
    }

    pub fn set_pushing(&mut self, is_pushing: bool) {
        self.needs_plan |= self.is_pushing != is_pushing;
        self.is_pushing = is_pushing;
    }

    /// Has the reads of one group, or of all, sent again soon.
    pub fn refresh(&mut self, group: Option<&str>) {
        for read in &mut self.reads {
            read.is_urgent |= group.is_none_or(|group| read.group == group)
                && read.failure != Some((Reply::Ignored, true));
        }
    }

    /// They said nothing about the reads: the radio was off.
    pub fn forget_failures(&mut self) {
        self.reads.iter_mut().for_each(|read| read.failure = None);
    }

    fn read_of(&mut self, frame: Option<&str>) -> Option<&mut Read> {
        self.reads.iter_mut().find(|read| Some(read.frame) == frame)
    }

    /// Returns whether the read has now failed twice running. Once proves nothing: the radio may
    /// have been busy.
    pub fn note(&mut self, frame: &str, now: Duration, reply: Reply) -> bool {
        let Some(read) = self.read_of(Some(frame)) else {
            return false;
        };
        let is_again = read.failure.is_some();
        read.last = now;
        read.failure = match reply {
            Reply::Answered(bytes, took) => {
                (read.bytes, read.took) = (bytes, took);
                None
            }
            _ => Some((reply, is_again)),
        };
        read.is_urgent = read.failure.is_some() && !is_again;
        read.failure.is_some() && is_again
    }

    /// A push message that is some read's own answer puts that read off, as a poll would.
    pub fn note_push(&mut self, frame: &str, now: Duration) {
        for read in &mut self.reads {
            if read.pace != Some(Pace::Followed)
                && frame.starts_with(read.frame)
                && is_answer(self.tables, read.frame, frame)
            {
                read.last = now;
            }
        }
    }

    fn pace_of(&self, control: &Control, is_transmitting: bool) -> Pace {
        let is_needle =
            control.group.id == "meters" && control.has(Flag::Front) && !control.can_set();
        let frequency = self.tables.control("frequency").into_iter();
        let mut conditions = frequency.flat_map(Control::conditions);
        if self.followed.contains(control.name) {
            Pace::Followed
        } else if VITAL.contains(&control.name)
            || conditions.any(|when| when.control == control.name)
        {
            Pace::Vital
        } else if is_needle && control.name.ends_with("s-meter") != is_transmitting {
            Pace::Meter
        } else if self.is_pushing && control.has(Flag::Pushed) {
            Pace::Pushed
        } else {
            Pace::Usual
        }
    }

    fn plan(&mut self, live: &Live) {
        let mut names: Vec<_> = VITAL.iter().chain(&self.watched).copied().collect();
        names.extend(&self.followed);
        // A radio that was switched off and on between two polls has stopped pushing.
        names.extend(self.is_pushing.then_some("push"));
        for read in &mut self.reads {
            (read.pace, read.is_vital) = (None, false);
        }
        let mut index = 0;
        while let Some(&name) = names.get(index) {
            index += 1;
            let rows = self
                .tables
                .controls
                .iter()
                .filter(|control| control.name == name);
            for when in rows.flat_map(Control::conditions) {
                if !names.contains(&when.control) {
                    names.push(when.control);
                }
            }
            let Some(control) = live.holding(name).filter(|control| control.is_swept()) else {
                continue;
            };
            let pace = self.pace_of(control, live.is_transmitting());
            if let Some(read) = self.read_of(control.read_frame()) {
                read.pace = Some(read.pace.map_or(pace, |other| other.min(pace)));
                read.is_vital |= VITAL.contains(&name);
            }
        }
        for read in self.reads.iter_mut().filter(|read| read.pace.is_none()) {
            read.is_urgent = true;
        }
    }

    pub fn catch_up(&mut self, live: &mut Live) {
        let stale = std::mem::take(&mut live.stale);
        if std::mem::take(&mut self.needs_plan) || stale.meters || !stale.controls.is_empty() {
            self.plan(live);
        }
        for control in stale.controls {
            if let Some(read) = self.read_of(control.read_frame()) {
                read.is_urgent = true;
            }
        }
        if stale.everything || stale.meters {
            self.refresh((!stale.everything).then_some("meters"));
        }
    }

    /// How often each pace can be polled within its share.
    fn intervals(&self, is_keyed: bool) -> [Duration; 5] {
        let mut intervals = [Duration::ZERO; 5];
        for read in self.reads.iter().filter(|read| read.failure.is_none()) {
            if let Some(pace) = read.pace {
                intervals[pace as usize] += self.line.time_of(read.bytes) + TURNAROUND;
            }
        }
        for (interval, (shortest, share)) in intervals.iter_mut().zip(BUDGETS) {
            *interval = (*interval * 100 / share).max(Duration::from_millis(shortest));
            if !self.is_watched() && !is_keyed {
                *interval = WHILE_UNWATCHED.max(*interval);
            }
        }
        intervals
    }

    pub fn next(&mut self, live: &mut Live, now: Duration, is_keyed: bool) -> Next {
        self.catch_up(live);
        let intervals = self.intervals(is_keyed);
        let (mut urgent, mut overdue, mut soonest) = (None, None, now + WHILE_UNWATCHED);
        // In per cent of a read's own interval, so that a late meter goes before a late switch.
        let mut most_late = 99;
        let (mut vital, mut followed) = (None, None::<&Read>);
        for read in &self.reads {
            let Some(pace) = read.pace else { continue };
            let interval = match read.failure {
                Some((Reply::Refused, true)) if pace > Pace::Vital => WHILE_REFUSED,
                Some((Reply::Ignored, true)) if !read.is_vital => WHILE_IGNORED,
                Some((_, true)) => WHILE_UNWATCHED,
                _ if pace == Pace::Followed => {
                    (FOLLOWED_WITHIN.saturating_sub(read.took * 2)).max(intervals[pace as usize])
                }
                _ => intervals[pace as usize],
            };
            soonest = soonest.min(read.last + interval);
            let lateness = now.saturating_sub(read.last).as_millis() as u64 * 100
                / interval.as_millis() as u64;
            if pace == Pace::Followed
                && (lateness >= 100 || read.is_urgent)
                && followed.is_none_or(|other| read.last < other.last)
            {
                followed = Some(read);
            }
            if read.is_urgent {
                urgent = urgent.or(Some(read.frame));
                vital = vital.or(Some(read.frame).filter(|_| pace == Pace::Vital));
            } else if lateness > most_late {
                (most_late, overdue) = (lateness, Some(read.frame));
            }
        }
        if let Some(read) = followed {
            return Next::Read(read.frame);
        }
        // A long run of urgent reads takes turns with whatever falls far behind.
        let urgent = vital
            .or(urgent)
            .filter(|_| !self.was_urgent || most_late < 200);
        self.was_urgent = urgent.is_some();
        urgent
            .or(overdue)
            .map_or(Next::WaitUntil(soonest), Next::Read)
    }
}
