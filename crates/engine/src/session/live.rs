//! What is known of each control now.

use crate::bands::SAME_BAND;
use crate::table::{Control, Tables, Value};

/// A control as the page should show it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Shown {
    /// The row that holds now, or else one of its name.
    pub control: &'static Control,
    /// Whether the control exists in the radio's present state.
    pub holds: bool,
    /// The radio will not read it, as for an option that is not fitted.
    pub is_refused: bool,
    /// The value on its way to the radio, or else the radio's own.
    pub value: Option<Value>,
}

struct Tracked {
    control: &'static Control,
    holds: bool,
    /// Which of its rows holds depends on other controls.
    depends: bool,
    is_refused: bool,
    actual: Option<Value>,
    wanted: Option<Value>,
    /// The last code was unknown, which a damaged byte may also cause.
    is_doubted: bool,
    has_changed: bool,
}

impl Tracked {
    fn shown(&self) -> Shown {
        Shown {
            control: self.control,
            holds: self.holds,
            is_refused: self.is_refused,
            value: self.wanted.clone().or_else(|| self.actual.clone()),
        }
    }

    fn store(&mut self, actual: Option<Value>, is_refused: bool) {
        self.has_changed |= self.actual != actual || self.is_refused != is_refused;
        (self.actual, self.is_refused) = (actual, is_refused);
    }
}

/// What has to be read again because of what was learnt.
#[derive(Default)]
pub(super) struct Stale {
    pub controls: Vec<&'static Control>,
    pub everything: bool,
    pub meters: bool,
}

pub(super) struct Live {
    tables: &'static Tables,
    /// Sorted by name.
    controls: Vec<Tracked>,
    /// The names that rows depend on.
    deciding: Vec<&'static str>,
    pub stale: Stale,
}

impl Live {
    pub fn new(tables: &'static Tables) -> Self {
        let mut live = Self {
            tables,
            controls: Vec::new(),
            deciding: Vec::new(),
            stale: Stale::default(),
        };
        for control in &tables.controls {
            let index = live.find(control.name).unwrap_or_else(|index| {
                let tracked = Tracked {
                    control,
                    holds: true,
                    depends: false,
                    is_refused: false,
                    actual: None,
                    wanted: None,
                    is_doubted: false,
                    has_changed: false,
                };
                live.controls.insert(index, tracked);
                index
            });
            for when in control.conditions() {
                live.controls[index].depends = true;
                if !live.deciding.contains(&when.control) {
                    live.deciding.push(when.control);
                }
            }
        }
        live.choose_rows();
        live
    }

    fn find(&self, name: &str) -> Result<usize, usize> {
        self.controls
            .binary_search_by(|tracked| tracked.control.name.cmp(name))
    }

    fn tracked(&self, name: &str) -> Option<&Tracked> {
        self.controls.get(self.find(name).ok()?)
    }

    pub fn shown(&self, name: &str) -> Option<Shown> {
        self.tracked(name).map(Tracked::shown)
    }

    /// The radio's own value.
    pub fn actual(&self, name: &str) -> Option<Value> {
        self.tracked(name)?.actual.clone()
    }

    pub fn holding(&self, name: &str) -> Option<&'static Control> {
        self.tracked(name)
            .filter(|tracked| tracked.holds)
            .map(|tracked| tracked.control)
    }

    pub fn is_transmitting(&self) -> bool {
        self.actual("transmitting") == Some(Value::ON)
    }

    pub fn want(&mut self, name: &str, wanted: Option<Value>) {
        if let Ok(index) = self.find(name) {
            let tracked = &mut self.controls[index];
            tracked.has_changed |= tracked.wanted != wanted;
            tracked.wanted = wanted;
        }
    }

    /// Takes in an answer or a push message, and gives the transmit state if it was in there.
    pub fn hear(&mut self, frame: &str) -> Option<Value> {
        let carried = self.tables.decode_answer(frame);
        // One frame may carry both a control and what decides its row.
        for turn in 0..3 {
            for carried in carried.iter().filter(|carried| !carried.control.is_menu) {
                let name = carried.control.name;
                let own_turn = match self.tracked(name).is_some_and(|tracked| tracked.depends) {
                    false => 0,
                    true if self.deciding.contains(&name) => 1,
                    true => 2,
                };
                if let Some(value) = carried.value.as_ref().filter(|_| own_turn == turn) {
                    self.learn(carried.control, value.clone());
                }
            }
        }
        carried
            .into_iter()
            .find(|carried| carried.control.name == "transmitting")?
            .value
    }

    pub fn learn(&mut self, control: &'static Control, value: Value) {
        let Ok(index) = self.find(control.name) else {
            return;
        };
        let tracked = &mut self.controls[index];
        if tracked.control != control || !tracked.holds {
            return;
        }
        let was_doubted = std::mem::replace(&mut tracked.is_doubted, value.is_unknown());
        if value.is_unknown() && !was_doubted {
            self.stale.controls.push(control);
            return;
        }
        let before = tracked.actual.clone();
        tracked.store(Some(value.clone()), false);
        if before.as_ref() == Some(&value) {
            return;
        }
        self.stale.meters |= control.name == "transmitting";
        // An FTX-1 reports a change of side only as one of the transmitter.
        if control.name == "split" && before.is_some() {
            self.stale.controls.extend(self.tables.control("vfo"));
        }
        self.stale.everything |=
            before.is_some_and(|before| match control.name.trim_start_matches("sub-") {
                "frequency" => before
                    .whole()
                    .zip(value.whole())
                    .is_none_or(|(old, new)| old.abs_diff(new) > SAME_BAND),
                name => matches!(name, "mode" | "vfo" | "memory-mode"),
            });
        if self.deciding.contains(&control.name) {
            self.choose_rows();
        }
    }

    /// The radio will not answer this read.
    pub fn refuse(&mut self, read: &str) {
        for tracked in &mut self.controls {
            if tracked.control.read_frame() == Some(read) {
                tracked.store(None, true);
            }
        }
    }

    /// Nothing that was read can be trusted any longer.
    pub fn forget(&mut self) {
        self.controls
            .iter_mut()
            .for_each(|tracked| tracked.store(None, false));
        self.choose_rows();
        self.stale.everything = true;
    }

    /// A control that moves to another row loses its value, which may move others in turn.
    fn choose_rows(&mut self) {
        let mut is_settled = false;
        while !std::mem::replace(&mut is_settled, true) {
            for index in 0..self.controls.len() {
                let Tracked {
                    control,
                    holds,
                    depends: true,
                    ..
                } = self.controls[index]
                else {
                    continue;
                };
                let holding = self.tables.holding(control.name, &|name| self.actual(name));
                if holding != holds.then_some(control) {
                    let tracked = &mut self.controls[index];
                    (tracked.control, tracked.holds) =
                        (holding.unwrap_or(control), holding.is_some());
                    tracked.store(None, false);
                    tracked.has_changed = true;
                    self.stale.controls.push(tracked.control);
                    is_settled = false;
                }
            }
        }
    }

    pub fn take_changes(&mut self) -> Vec<Shown> {
        let controls = self.controls.iter_mut();
        controls
            .filter_map(|tracked| std::mem::take(&mut tracked.has_changed).then(|| tracked.shown()))
            .collect()
    }
}
