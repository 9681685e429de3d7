//! The `EX` menu.

use std::time::Duration;

use fastrand::Rng;

use super::models::Model;
use super::tuning::swap_tone_modes;
use super::{MALFORMED, Outcome, Refusal, Yaesu, number, require};
use crate::Snapshot;
use crate::menu::{self, Item, Wire};

/// The FTX-1's items that show MAIN's own state (a guess): shift, squelch type, tone, DCS code.
const LIVE_ITEMS: [&str; 4] = ["010315", "010320", "010321", "010322"];
/// The shift of a channel record for each code of the first of those.
const LIVE_SHIFTS: [i32; 4] = [2, 0, 1, 3];

pub struct Menu(Vec<(Item, String)>);

impl Menu {
    pub fn new(model: &Model) -> Self {
        let mut items = menu::items(model.menu, Wire::Ascii);
        items.retain(|item| !item.has_flag(model.other_edition));
        Self(
            items
                .into_iter()
                .map(|item| (item, factory_code(model, &item)))
                .collect(),
        )
    }

    fn find(&self, wanted: &str) -> Outcome<usize> {
        require(wanted.bytes().all(|byte| byte.is_ascii_digit()), MALFORMED)?;
        if wanted.len() == 6 && ("0502".."0507").contains(&wanted) {
            return Err(Refusal::Wrong(
                "may load, format, update or reset the radio",
            ));
        }
        self.0
            .iter()
            .position(|(item, _)| item.number == wanted)
            .ok_or(Refusal::Impossible)
    }

    /// An item's code as a number, or 0 if this model lacks it.
    pub fn value(&self, wanted: &str) -> i32 {
        self.find(wanted)
            .map_or(0, |index| number(&self.0[index].1))
    }

    pub fn describe(&self, snapshot: &mut Snapshot) {
        for (item, code) in self
            .0
            .iter()
            .filter(|(item, _)| !LIVE_ITEMS.contains(&item.number))
        {
            snapshot.insert(["menu ", item.number].concat(), code.clone());
        }
    }

    pub fn scramble(&mut self, rng: &mut Rng) {
        for (item, code) in self
            .0
            .iter_mut()
            .filter(|(item, _)| !item.has_flag("read-only"))
        {
            let width = code.len();
            *code = item.values.random_code(rng);
            code.truncate(width);
        }
    }
}

fn factory_code(model: &Model, item: &Item) -> String {
    // The longest, though related models come with 10 ms: a radio that still holds half a frame is
    // the harder case for a program.
    if item.number == model.cat_time_out_item {
        return "3".into();
    }
    let plain = item.values.default_code();
    let mut words = model.factory_menu.iter().flat_map(|list| list.split(' '));
    while let (Some(pattern), Some(code)) = (words.next(), words.next()) {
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
        let code = self.menu.value(self.model.cat_time_out_item);
        Duration::from_millis(*[10, 100, 1000].get(code as usize).unwrap_or(&3000))
    }

    pub(super) fn hangs_on(&self, head: &str) -> bool {
        let index = head
            .strip_prefix("EX")
            .and_then(|wanted| self.menu.find(wanted).ok());
        self.model.is_fragile && index.is_some_and(|index| self.menu.0[index].0.has_flag("hangs"))
    }

    pub(super) fn read_menu(&self, wanted: &str) -> Outcome<String> {
        let stored = &self.menu.0[self.menu.find(wanted)?].1;
        let tuning = self.tuned(0);
        let live = match LIVE_ITEMS.iter().position(|&live| live == wanted) {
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
        let item = self.menu.0[index].0;
        require(
            !item.has_flag("read-only"),
            Refusal::Wrong("the item cannot be set"),
        )?;
        let code = item.values.stored(code).ok_or(MALFORMED)?;
        // A table may allow a row of bits two widths, but each radio has one.
        require(code.len() == self.menu.0[index].1.len(), MALFORMED)?;
        let (mut tuning, value) = (self.tuned(0), number(&code));
        match LIVE_ITEMS.iter().position(|&live| live == wanted) {
            None => {
                if self.is_on("AI") && self.menu.0[index].1 != code {
                    self.unsent.extend(["EX", wanted, &code, ";"]);
                }
                self.menu.0[index].1 = code;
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
