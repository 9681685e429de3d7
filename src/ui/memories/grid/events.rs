//! Keys, the pointer and the clipboard in the grid.

use std::rc::Rc;

use leptos::prelude::*;
use rigtab_engine::channel::Field;
use rigtab_engine::sheet::{Feedback, Position, Sheet};
use wasm_bindgen::prelude::*;
use web_sys::{
    ClipboardEvent, Element, Event, EventTarget, HtmlElement, KeyboardEvent, MouseEvent,
};

use super::dom::set;
use super::editor::is_touch_screen;
use super::surface::Grid;
use crate::ui::memories::columns::change_layout;
use crate::ui::memories::cursor::focus_cell;
use crate::ui::memories::{import, radio};

type Listener = Closure<dyn Fn(Event)>;

/// Keeps the handlers alive, and the observer that redraws when the grid's size changes.
pub struct Listeners {
    root: HtmlElement,
    handlers: Vec<(&'static str, Listener)>,
    observer: ResizeObserver,
}

#[wasm_bindgen]
extern "C" {
    type ResizeObserver;
    #[wasm_bindgen(constructor)]
    fn new(callback: &JsValue) -> ResizeObserver;
    #[wasm_bindgen(method)]
    fn observe(this: &ResizeObserver, element: &Element);
    #[wasm_bindgen(method)]
    fn disconnect(this: &ResizeObserver);

    type Picker;
    #[wasm_bindgen(method, catch, js_name = showPicker)]
    fn show_picker(this: &Picker) -> Result<(), JsValue>;
}

impl Drop for Listeners {
    fn drop(&mut self) {
        self.observer.disconnect();
        for (name, handler) in &self.handlers {
            self.root
                .remove_event_listener_with_callback(name, handler.as_ref().unchecked_ref())
                .ok();
        }
    }
}

pub fn listen(grid: &Rc<Grid>) -> Listeners {
    type Handler = fn(&Grid, &Event);
    let table: [(&str, Handler); 12] = [
        ("scroll", |grid, _| grid.paint()),
        ("keydown", |grid, event| {
            grid.key_down(event.unchecked_ref())
        }),
        ("mousedown", |grid, event| {
            grid.mouse_down(event.unchecked_ref())
        }),
        ("mousemove", |grid, event| {
            grid.mouse_move(event.unchecked_ref())
        }),
        ("compositionstart", |grid, _| grid.begin_editing()),
        ("input", Grid::input),
        ("change", Grid::choose),
        ("focusin", Grid::focus_in),
        ("focusout", Grid::focus_out),
        ("copy", |grid, event| _ = grid.copy(event)),
        ("cut", Grid::cut),
        ("paste", Grid::paste),
    ];
    let attach = |(name, handle): (&'static str, Handler)| {
        let this = grid.clone();
        let handler = Listener::new(move |event| handle(&this, &event));
        grid.root
            .add_event_listener_with_callback(name, handler.as_ref().unchecked_ref())
            .ok();
        (name, handler)
    };
    let handlers: Vec<_> = table.into_iter().map(attach).collect();
    let observer = ResizeObserver::new(handlers[0].1.as_ref());
    observer.observe(&grid.root);
    Listeners {
        root: grid.root.clone(),
        handlers,
        observer,
    }
}

fn closest(target: Option<EventTarget>, selector: &str) -> Option<Element> {
    target?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

fn number_of(event: &Event, attribute: &str) -> Option<usize> {
    closest(event.target(), &["[", attribute, "]"].concat())?
        .get_attribute(attribute)?
        .parse()
        .ok()
}

/// `None` in the heading.
fn row_of(event: &Event) -> Option<usize> {
    number_of(event, "aria-rowindex")?.checked_sub(2)
}

impl Grid {
    fn steer(&self, steer: impl FnOnce(&mut Sheet)) {
        steer(&mut self.state.sheet.write());
    }

    fn key_down(&self, event: &KeyboardEvent) {
        // 229 is the key that starts or ends a composition; Safari does not flag the latter.
        if event.is_composing() || event.key_code() == 229 {
            return;
        }
        if closest(event.target(), "select").is_some() {
            focus_cell();
        }
        let key = event.key();
        let is_handled = if self.is_editing.get() {
            self.key_while_editing(&key, event)
        } else {
            self.command(&key, event) || self.navigate(&key, event)
        };
        if is_handled {
            event.prevent_default();
        }
    }

    fn key_while_editing(&self, key: &str, event: &KeyboardEvent) -> bool {
        let forward = if event.shift_key() { -1 } else { 1 };
        let (rows, columns) = match key {
            "Escape" => {
                self.end_editing(false);
                return true;
            }
            "Enter" | "ArrowDown" if event.alt_key() || event.ctrl_key() || event.meta_key() => {
                self.end_editing(true);
                return self.command(key, event);
            }
            "Enter" => (forward, 0),
            "ArrowDown" => (1, 0),
            "ArrowUp" => (-1, 0),
            "Tab" => (0, forward),
            _ => return false,
        };
        self.end_editing(true);
        let mut sheet = self.state.sheet.write();
        // The cursor stays on a range that was just set, and on a row that has something on offer.
        if key == "Enter"
            && (sheet.selected_locations().len() > 1
                || sheet.remedy().is_some()
                || (sheet.cursor_field() == Field::Frequency && sheet.shift_suggestion().is_some()))
        {
            return true;
        }
        let before = sheet.selection().cursor;
        sheet.go_by(rows, columns, false);
        self.edits_next
            .set(key == "Tab" && sheet.selection().cursor != before);
        true
    }

    fn command(&self, key: &str, event: &KeyboardEvent) -> bool {
        let (control, alt, shift) = (
            event.ctrl_key() || event.meta_key(),
            event.alt_key(),
            event.shift_key(),
        );
        let action: fn(&mut Sheet) -> Feedback = match (key, control, alt) {
            ("d" | "D", true, false) => Sheet::fill_down,
            ("Delete" | "Backspace", false, false) => Sheet::clear,
            ("Delete" | "Backspace", false, true) => Sheet::delete_rows,
            ("Insert", false, true) => Sheet::insert_rows,
            ("ArrowUp", false, true) if shift => |sheet| sheet.move_rows(-1),
            ("ArrowDown", false, true) if shift => |sheet| sheet.move_rows(1),
            ("Enter", false, true) => Sheet::accept,
            _ => return self.open(key, control, alt),
        };
        self.state.act(action);
        true
    }

    /// The keys that lead somewhere else: the editor, its choices or the radio.
    fn open(&self, key: &str, control: bool, alt: bool) -> bool {
        let Some(editor) = self.editor() else {
            return false;
        };
        match (key, control, alt) {
            ("Enter", true, false) => radio::tune(self.state),
            ("Enter", false, false) => self.begin_editing(),
            ("F2", false, false) => {
                self.begin_editing();
                editor
                    .input
                    .set_selection_range(u32::MAX >> 1, u32::MAX >> 1)
                    .unwrap_or_default();
            }
            ("ArrowDown", false, true) => editor.choices.iter().for_each(|choices| {
                choices.focus().ok();
                choices.unchecked_ref::<Picker>().show_picker().ok();
            }),
            _ => return false,
        }
        true
    }

    fn navigate(&self, key: &str, event: &KeyboardEvent) -> bool {
        const FAR: isize = isize::MAX;
        let (control, shift) = (event.ctrl_key() || event.meta_key(), event.shift_key());
        let page = (self.root.client_height() as isize / self.row_height() as isize - 2).max(1);
        let go = |rows, columns| self.steer(|sheet| sheet.go_by(rows, columns, shift));
        match (key, control) {
            _ if event.alt_key() => return false,
            ("ArrowUp", false) => go(-1, 0),
            ("ArrowDown", false) => go(1, 0),
            ("ArrowLeft", false) => go(0, -1),
            ("ArrowRight", false) => go(0, 1),
            ("ArrowUp", true) => self.steer(|sheet| sheet.jump(-1, shift)),
            ("ArrowDown", true) => self.steer(|sheet| sheet.jump(1, shift)),
            ("ArrowLeft", true) | ("Home", false) => go(0, -FAR),
            ("ArrowRight", true) | ("End", false) => go(0, FAR),
            ("Home", true) => go(-FAR, -FAR),
            ("End", true) => go(FAR, FAR),
            ("PageUp", false) => go(-page, 0),
            ("PageDown", false) => go(page, 0),
            ("Escape", false) => self.steer(|sheet| sheet.go_by(0, 0, false)),
            (" ", false) if shift => self.steer(Sheet::select_whole_rows),
            (" ", true) => self.steer(Sheet::select_whole_columns),
            ("a" | "A", true) => self.steer(|sheet| {
                sheet.select_whole_rows();
                sheet.select_whole_columns();
            }),
            _ => return false,
        }
        true
    }

    fn mouse_down(&self, event: &MouseEvent) {
        let is_on = |selector| closest(event.target(), selector).is_some();
        // Elsewhere is a scroll bar.
        if event.button() != 0 || !is_on(".grid-row") || is_on("select, input.editing") {
            return;
        }
        event.prevent_default();
        self.end_editing(true);
        let (column, tunes) = (number_of(event, "data-column"), is_on(".tune"));
        if self.start_resizing(event, column) {
            return;
        }
        let Some(row) = row_of(event) else {
            return self.state.act(|sheet| match column {
                Some(column) => sheet.cycle_sort(sheet.columns()[column]),
                None => sheet.sort_by_slot(),
            });
        };
        let (adds, extends) = (event.ctrl_key() || event.meta_key(), event.shift_key());
        if is_on("input") && !adds && !extends && (event.detail() > 1 || is_touch_screen()) {
            // A keyboard comes up only for an input that gains the focus.
            self.editor().inspect(|editor| _ = editor.input.blur());
            self.begin_editing();
            return focus_cell();
        }
        self.steer(|sheet| {
            match adds {
                true => sheet.pick_row(row),
                false => sheet.go_to(
                    Position {
                        row,
                        column: column.unwrap_or(sheet.selection().cursor.column),
                    },
                    extends,
                ),
            }
            if column.is_none() {
                sheet.select_whole_rows();
            }
        });
        self.pressed_at
            .set((!adds).then(|| (event.client_x(), event.client_y())));
        self.paint();
        focus_cell();
        if tunes {
            radio::tune(self.state);
        }
    }

    /// False unless the press is on the edge of a heading.
    fn start_resizing(&self, event: &MouseEvent, column: Option<usize>) -> bool {
        let heading = closest(event.target(), ".resize").and_then(|edge| edge.parent_element());
        let sheet = self.state.sheet.read_untracked();
        self.resizing
            .set(heading.zip(column).map(|(heading, column)| {
                let width = heading.unchecked_ref::<HtmlElement>().offset_width();
                (sheet.columns()[column], event.client_x() - width)
            }));
        self.resizing.get().is_some()
    }

    fn mouse_move(&self, event: &MouseEvent) {
        self.resizing
            .set(self.resizing.get().filter(|_| event.buttons() == 1));
        if let Some((field, left)) = self.resizing.get() {
            let width = (event.client_x() - left).max(0) as u32;
            return change_layout(self.state, &|layout| layout.set_width(field, width));
        }
        // A click at the edge scrolls the grid under the pointer, which must not count as a drag.
        const LEAST_DRAG_PX: u32 = 8;
        self.pressed_at
            .set(self.pressed_at.get().filter(|_| event.buttons() == 1));
        let has_dragged = |(x, y): (i32, i32)| {
            x.abs_diff(event.client_x()) + y.abs_diff(event.client_y()) >= LEAST_DRAG_PX
        };
        let Some(row) = row_of(event).filter(|_| self.pressed_at.get().is_some_and(has_dragged))
        else {
            return;
        };
        let cursor = self.state.sheet.read_untracked().selection().cursor;
        let position = Position {
            row,
            column: number_of(event, "data-column").unwrap_or(cursor.column),
        };
        if position != cursor {
            self.steer(|sheet| sheet.go_to(position, true));
        }
    }

    fn input(&self, event: &Event) {
        if let Some(input) = closest(event.target(), "input") {
            set(&input, "data-typed", Some(""));
            self.begin_editing();
        }
    }

    fn choose(&self, event: &Event) {
        let choices = self.editor().and_then(|editor| editor.choices);
        if let Some(choices) = choices.filter(|_| closest(event.target(), "select").is_some()) {
            self.state.act(|sheet| sheet.enter(&choices.value()));
            focus_cell();
        }
    }

    fn focus_in(&self, _: &Event) {
        if let Some(editor) = self.editor().filter(|_| !self.is_editing.get()) {
            editor.select_text();
        }
    }

    fn focus_out(&self, _: &Event) {
        // Going to another window, to look a frequency up, leaves the cell open.
        if document().has_focus().unwrap_or(true) {
            self.end_editing(true);
        }
    }

    fn copy(&self, event: &Event) -> bool {
        let Some(clipboard) = event
            .unchecked_ref::<ClipboardEvent>()
            .clipboard_data()
            .filter(|_| !self.is_editing.get())
        else {
            return false;
        };
        event.prevent_default();
        let copied = self.state.sheet.read_untracked().copy();
        let is_copied = clipboard.set_data("text/plain", &copied.text).is_ok();
        self.state.copied.set(Some(copied));
        self.state.tell(Feedback::Done(
            rigtab_engine::text!("Copied.", "コピーしました。").into(),
        ));
        is_copied
    }

    fn cut(&self, event: &Event) {
        if self.copy(event) {
            self.state.act(Sheet::cut);
        }
    }

    fn paste(&self, event: &Event) {
        let text = import::pasted_text(event);
        if self.is_editing.get() && !text.trim_end().contains(['\t', '\n']) {
            return;
        }
        event.prevent_default();
        event.stop_propagation();
        self.end_editing(false);
        import::paste(self.state, &text);
    }
}
