//! The `EX` menu.

use std::time::Duration;

use fastrand::Rng;

use super::profile;
use super::tuning::swap_tone_modes;
use super::{MALFORMED, Outcome, Refusal, Yaesu, number, require};
use crate::Snapshot;
use crate::menu::{self, Item, Wire};

/// The shift of a channel record for each code of the menu's live item for it.
const LIVE_SHIFTS: [i32; 4] = [2, 0, 1, 3];

pub struct Menu {
    profile: &'static profile::Menu,
    /// Each with its code.
    items: Vec<(Item, String)>,
}

impl Menu {
    pub fn new(profile: &'static profile::Menu) -> Self {
        let items = menu::items(profile.table.text, Wire::Ascii)
            .into_iter()
            .filter(|item| !item.has_flag(&profile.other_edition))
            .map(|item| (item, factory_code(profile, &item)))
            .collect();
        Self { profile, items }
    }

    /// Which of the profile's live items this is.
    fn live(&self, number: &str) -> Option<usize> {
        self.profile
            .live_items
            .iter()
            .position(|live| live == number)
    }

    fn find(&self, wanted: &str) -> Outcome<usize> {
        require(wanted.bytes().all(|byte| byte.is_ascii_digit()), MALFORMED)?;
        if self.profile.dangerous.contains(&wanted.to_owned()) {
            return Err(Refusal::Wrong(
                "may load, format, update or reset the radio",
            ));
        }
        self.items
            .iter()
            .position(|(item, _)| item.number == wanted)
            .ok_or(Refusal::Impossible)
    }

    /// An item's code as a number, or 0 if this model lacks it.
    pub fn value(&self, wanted: &str) -> i32 {
        self.find(wanted)
            .map_or(0, |index| number(&self.items[index].1))
    }

    pub fn describe(&self, snapshot: &mut Snapshot) {
        for (item, code) in self
            .items
            .iter()
            .filter(|(item, _)| self.live(item.number).is_none())
        {
            snapshot.insert(["menu ", item.number].concat(), code.clone());
        }
    }

    pub fn scramble(&mut self, rng: &mut Rng) {
        for (item, code) in self
            .items
            .iter_mut()
            .filter(|(item, _)| !item.has_flag("read-only"))
        {
            let width = code.len();
            *code = item.values.random_code(rng);
            code.truncate(width);
        }
    }
}

fn factory_code(menu: &profile::Menu, item: &Item) -> String {
    // The longest, though related models come with 10 ms: a radio that still holds half a frame is
    // the harder case for a program.
    if item.number == menu.cat_time_out {
        return "3".into();
    }
    let plain = item.values.default_code();
    for (pattern, code) in menu.factory.iter().chain(&menu.factory_by_edition) {
        if pattern
            .bytes()
            .zip(item.number.bytes())
            .all(|(p, digit)| p == b'?' || p == digit)
        {
            let padded_width = if plain.ends_with(' ') { plain.len() } else { 0 };
            return format!("{code:padded_width$}");
        }
    }
    plain
}

impl Yaesu {
    pub(super) fn cat_time_out(&self) -> Duration {
        let code = self.menu.value(&self.profile.menu.cat_time_out);
        Duration::from_millis(*[10, 100, 1000].get(code as usize).unwrap_or(&3000))
    }

    pub(super) fn hangs_on(&self, head: &str) -> bool {
        let index = head
            .strip_prefix("EX")
            .and_then(|wanted| self.menu.find(wanted).ok());
        self.profile.traits.hangs_on_marked_items
            && index.is_some_and(|index| self.menu.items[index].0.has_flag("hangs"))
    }

    pub(super) fn read_menu(&self, wanted: &str) -> Outcome<String> {
        let stored = &self.menu.items[self.menu.find(wanted)?].1;
        let tuning = self.tuned(0);
        let live = match self.menu.live(wanted) {
            None => return Ok(stored.clone()),
            Some(0) => LIVE_SHIFTS
                .iter()
                .take_while(|&&shift| shift != tuning.shift)
                .count() as i32,
            Some(1) => swap_tone_modes(tuning.tone_mode),
            Some(2) => tuning.tone,
            Some(_) => tuning.dcs,
        };
        Ok(format!("{live:00$}", stored.len()))
    }

    pub(super) fn set_menu(&mut self, wanted: &str, code: &str) -> Outcome {
        let index = self.menu.find(wanted)?;
        let item = self.menu.items[index].0;
        require(
            !item.has_flag("read-only"),
            Refusal::Wrong("the item cannot be set"),
        )?;
        let code = item.values.stored(code).ok_or(MALFORMED)?;
        // A table may allow a row of bits two widths, but each radio has one.
        require(code.len() == self.menu.items[index].1.len(), MALFORMED)?;
        let (mut tuning, value) = (self.tuned(0), number(&code));
        match self.menu.live(wanted) {
            None => {
                if self.is_on("AI") && self.menu.items[index].1 != code {
                    self.unsent.extend(["EX", wanted, &code, ";"]);
                }
                self.menu.items[index].1 = code;
                return Ok(());
            }
            Some(0) => tuning.shift = LIVE_SHIFTS[value as usize % 4],
            Some(1) => tuning.tone_mode = swap_tone_modes(value),
            Some(2) => tuning.tone = value,
            Some(_) => tuning.dcs = value,
        }
        self.retune(0, tuning)
    }
}
