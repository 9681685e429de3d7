//! A list of views in which each lasts for as long as its key does.

use std::sync::Arc;

use leptos::prelude::*;
use leptos::tachys::view::any_view::AnyViewState;
use web_sys::{Element, Node};

pub struct Keyed {
    pub keys: Vec<u64>,
    pub draw: Arc<dyn Fn(u64) -> AnyView + Send + Sync>,
    /// Outlives the effect that gives the keys, which would otherwise end every row when it runs.
    pub parent: Owner,
}

struct Row {
    key: u64,
    view: AnyViewState,
    _owner: Owner,
}

pub struct Rows {
    rows: Vec<Row>,
    end: <() as Render>::State,
}

impl Keyed {
    fn row(&self, key: u64) -> Row {
        let owner = self.parent.with(Owner::new);
        Row {
            key,
            view: owner.with(|| untrack(|| (self.draw)(key)).build()),
            _owner: owner,
        }
    }
}

impl Render for Keyed {
    type State = Rows;

    fn build(self) -> Rows {
        let mut state = Rows {
            rows: Vec::new(),
            end: ().build(),
        };
        self.rebuild(&mut state);
        state
    }

    /// A key that has moved ahead of others is kept, and those are drawn anew.
    fn rebuild(self, state: &mut Rows) {
        let mut old = std::mem::take(&mut state.rows);
        for &key in &self.keys {
            let kept = old.iter().position(|row| row.key == key);
            for _ in 0..kept.unwrap_or(0) {
                old.remove(0).view.unmount();
            }
            state.rows.push(if kept.is_some() {
                old.remove(0)
            } else {
                let mut row = self.row(key);
                match old.first() {
                    Some(next) => next.view.insert_before_this(&mut row.view),
                    None => state.end.insert_before_this(&mut row.view),
                };
                row
            });
        }
        for mut row in old {
            row.view.unmount();
        }
    }
}

impl Mountable for Rows {
    fn unmount(&mut self) {
        for row in &mut self.rows {
            row.view.unmount();
        }
        self.end.unmount();
    }

    fn mount(&mut self, parent: &Element, marker: Option<&Node>) {
        for row in &mut self.rows {
            row.view.mount(parent, marker);
        }
        self.end.mount(parent, marker);
    }

    fn insert_before_this(&self, child: &mut dyn Mountable) -> bool {
        match self.rows.first() {
            Some(first) => first.view.insert_before_this(child),
            None => self.end.insert_before_this(child),
        }
    }

    fn elements(&self) -> Vec<Element> {
        let rows = self.rows.iter();
        rows.flat_map(|row| row.view.elements()).collect()
    }
}

super::browser_only!(Keyed);
