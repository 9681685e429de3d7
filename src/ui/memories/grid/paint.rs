//! Drawing the rows that are in sight, and changing only what differs from the last time.

use leptos::prelude::*;
use rigtab_engine::channel::Field;
use rigtab_engine::sheet::Sheet;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use super::dom::{child, set};
use super::row::{DrawnRow, class_of};
use super::surface::{Drawn, Grid};
use crate::t;
use crate::ui::app::words;
use crate::ui::memories::columns::usual_width;

/// Rows drawn beyond each edge, so that scrolling does not uncover a blank.
const MARGIN: usize = 4;

impl Grid {
    pub(super) fn row_height(&self) -> usize {
        self.head.offset_height().max(1) as usize
    }

    pub(super) fn paint(&self) {
        let sheet = self.state.sheet.read_untracked();
        let had_focus = self.root.contains(document().active_element().as_deref());
        let mut drawn = self.drawn.borrow_mut();
        if drawn.model != Some(sheet.model()) || drawn.columns != sheet.columns() {
            self.drop_editor();
            self.body.set_text_content(None);
            *drawn = Drawn::default();
        }
        if drawn.model.is_none()
            || drawn.sort != sheet.view().sort
            || drawn.layout != *sheet.layout()
        {
            (drawn.columns, drawn.layout) = (sheet.columns().into(), sheet.layout().clone());
            (drawn.model, drawn.sort) = (Some(sheet.model()), sheet.view().sort);
            self.paint_head(&sheet);
        }
        let count = sheet.shown().len();
        if drawn.count.replace(count) != Some(count) {
            set(&self.root, "aria-rowcount", Some(&(count + 1).to_string()));
            set(&self.root, "tabindex", (count == 0).then_some("0"));
            set(&self.body, "hidden", (count == 0).then_some(""));
            HtmlElement::style(&self.body)
                .set_property("--rows", &count.to_string())
                .ok();
        }

        let (cursor, height) = (sheet.selection().cursor, self.row_height());
        // All measuring comes before any change, or each would lay the page out again.
        let has_moved = !self.is_editor_at(&sheet);
        if has_moved {
            self.reveal_row(cursor.row, height);
            self.reveal_column(cursor.column);
        }
        let first = self.root.scroll_top().max(0) as usize / height;
        let in_sight = first.saturating_sub(MARGIN)
            ..first + self.root.client_height().max(0) as usize / height + MARGIN;
        if has_moved {
            self.drop_editor();
        }
        // The cursor's row stays wherever the grid is scrolled to, since it holds the focus.
        let is_wanted =
            |index: usize| index < count && (in_sight.contains(&index) || index == cursor.row);
        let mut spare: Vec<_> = drawn
            .rows
            .extract_if(.., |row| !is_wanted(row.index))
            .collect();
        spare.iter().for_each(|row| row.element.remove());
        for index in in_sight
            .clone()
            .chain([cursor.row])
            .filter(|&index| is_wanted(index))
        {
            let at = drawn.rows.partition_point(|row| row.index < index);
            if drawn.rows.get(at).is_none_or(|row| row.index != index) {
                let mut row = spare
                    .pop()
                    .unwrap_or_else(|| DrawnRow::new(sheet.columns()));
                row.put_at(index);
                self.body
                    .insert_before(&row.element, drawn.rows.get(at).map(|next| &**next.element))
                    .ok();
                drawn.rows.insert(at, row);
            }
            if let Some(line) = sheet.line(index) {
                drawn.rows[at].show(line);
            }
        }
        let active = drawn
            .rows
            .iter()
            .find(|row| row.index == cursor.row)
            .map(|row| row.cells[cursor.column].clone());
        drop(drawn);
        match active {
            Some((cell, text)) => self.show_editor(&sheet, &cell, text, had_focus),
            None if had_focus => _ = self.root.focus(),
            None => {}
        }
    }

    fn reveal_row(&self, row: usize, height: usize) {
        let (top, now) = ((row * height) as i32, self.root.scroll_top());
        let (height, room) = (height as i32, self.root.client_height());
        let least = top + 2 * height - room;
        // A row far below comes to the top, since what was added there follows it.
        self.root.set_scroll_top(if least > now + room {
            top - height
        } else {
            now.max(least).min(top)
        });
    }

    fn reveal_column(&self, column: usize) {
        let heading = |index| self.head.child_nodes().get(index as u32);
        let (Some(slot), Some(cell)) = (heading(0), heading(column + 1)) else {
            return;
        };
        let [slot, cell] = [slot, cell].map(JsCast::unchecked_into::<HtmlElement>);
        let least = cell.offset_left() + cell.offset_width() - self.root.client_width();
        let most = cell.offset_left() - slot.client_width() - 1;
        self.root
            .set_scroll_left(self.root.scroll_left().max(least).min(most));
    }

    fn paint_head(&self, sheet: &Sheet) {
        self.head.set_text_content(None);
        child(&self.head, "div", "slot", &[("role", "columnheader")])
            .set_text_content(Some(t!("Slot", "番号")));
        let (mut tracks, mut widths) = (String::new(), String::new());
        for (column, &field) in sheet.columns().iter().enumerate() {
            let chosen = sheet.layout().width(field);
            let width = match chosen {
                Some(pixels) => format!("{pixels}px"),
                None => format!("calc({}rem / 16)", usual_width(field)),
            };
            widths += &format!(" + {width}");
            tracks += &match (field, chosen) {
                (Field::Comment, None) => format!(" minmax({width}, 1fr)"),
                _ => format!(" {width}"),
            };
            let heading = child(
                &self.head,
                "div",
                class_of(field),
                &[
                    ("role", "columnheader"),
                    ("data-column", &column.to_string()),
                ],
            );
            heading.set_text_content(Some(&words(&field.label())));
            child(&heading, "span", "resize", &[]);
            let sort = sheet.view().sort.filter(|sort| sort.field == field);
            set(
                &heading,
                "aria-sort",
                sort.map(|sort| {
                    if sort.is_descending {
                        "descending"
                    } else {
                        "ascending"
                    }
                }),
            );
        }
        let style = HtmlElement::style(&self.root);
        style
            .set_property("--columns", &format!("var(--slot-width){tracks}"))
            .ok();
        style
            .set_property("--width", &format!("calc(var(--slot-width){widths})"))
            .ok();
        let is_narrowed = |&it: &Field| {
            sheet
                .layout()
                .width(it)
                .is_some_and(|px| px < usual_width(it))
        };
        set(
            &self.root,
            "data-narrowed",
            sheet.columns().iter().any(is_narrowed).then_some(""),
        );
    }
}
