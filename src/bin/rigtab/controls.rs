//! `rigtab controls` and `check`, and what `get` and `set` share: names and results.

use futures::executor::block_on;
use rigtab_engine::controls::{self, ControlError, Reader};
use rigtab_engine::message;
use rigtab_engine::radio::Radio;
use rigtab_engine::radios::Model;
use rigtab_engine::settings::{Gap, find_edition};
use rigtab_engine::table::{Access, Control, Flag, Tables, Value};
use rigtab_engine::text::Message;
use serde_json::json;

use crate::job_bar::JobBar;
use crate::link::{LinkArgs, model_parser};
use crate::terminal;

#[derive(clap::Args)]
pub struct ListArgs {
    /// The model, as `rigtab radios` lists it
    #[arg(long, value_name = "ID", env = "RIGTAB_RADIO", value_parser = model_parser())]
    radio: &'static Model,
}

#[derive(clap::Args)]
pub struct CheckArgs {
    #[command(flatten)]
    link: LinkArgs,
}

pub fn list(args: &ListArgs) -> Result<(), Message> {
    let tables = Tables::of(args.radio);
    for first in tables.distinct_controls() {
        let rows = tables
            .controls
            .iter()
            .filter(|control| control.name == first.name);
        let mut values: Vec<_> = rows
            .filter(|control| control.access() != Access::Action)
            .map(|control| (control.allowed().to_string(), control))
            .collect();
        values.dedup_by(|later, earlier| later.0 == earlier.0);
        let when = |control: &Control| {
            let conditions = control.conditions().filter(|_| values.len() > 1);
            conditions
                .map(|when| format!(" ({} {})", when.control, when.values))
                .collect::<String>()
        };
        let values: Vec<_> = values
            .iter()
            .map(|(allowed, control)| allowed.clone() + &when(control))
            .collect();
        terminal::say(
            [
                first.name,
                first.access().name(),
                &values.join("; "),
                first.command(),
            ]
            .join("\t"),
        );
    }
    Ok(())
}

/// The first row of a control, or of a menu item by its number, so that a wrong name is refused
/// before the port is opened.
pub fn named(model: &'static Model, name: &str) -> Result<&'static Control, Message> {
    let tables = Tables::of(model);
    let number = |text: &str| text.replace('-', "").parse::<u32>().ok();
    if let Some(wanted) = number(name) {
        let item = tables
            .menu
            .iter()
            .find(|item| number(item.name) == Some(wanted));
        return item.ok_or_else(|| {
            message!(
                "this radio has no menu item {name}",
                "この無線機にメニュー {name} はありません",
                name
            )
        });
    }
    tables.control(name).ok_or_else(|| {
        message!(
            "{error}; `rigtab controls --radio {id}` lists them",
            "{error}。`rigtab controls --radio {id}` で一覧を表示できます",
            error = ControlError::NoSuchControl(name.into()),
            id = model.id
        )
    })
}

/// Whether only the radio can say which row of this name holds.
pub fn depends_on_radio(first: &Control) -> bool {
    first.conditions().next().is_some() || first.has(Flag::Edition)
}

/// The row that holds now, or in this radio's numbering of its menu.
pub fn holding(
    radio: &mut Radio,
    reader: &mut Reader,
    first: &'static Control,
) -> Result<&'static Control, ControlError> {
    if !first.is_menu {
        return block_on(reader.find(radio, first.name));
    }
    let edition = match first.has(Flag::Edition) {
        true => block_on(find_edition(radio)).map_err(ControlError::Invalid)?,
        false => None,
    };
    let mut menu = Tables::of(radio.model).menu.iter();
    let item = menu.find(|item| item.name == first.name && item.edition() == edition);
    match (Gap::unasked(item.unwrap_or(first), edition, false), item) {
        (None, Some(item)) => Ok(item),
        (gap, _) => Err(ControlError::Invalid(message!(
            "menu item {number}: {reason}",
            "メニュー {number}：{reason}",
            number = first.name,
            reason = gap.unwrap_or(Gap::Unavailable).reason()
        ))),
    }
}

/// Lines, printed at once, or one JSON object, printed when this is dropped.
pub struct Results(Option<serde_json::Map<String, serde_json::Value>>);

impl Results {
    pub fn new(is_json: bool) -> Self {
        Self(is_json.then(Default::default))
    }

    /// Without a value, only JSON has anything to show.
    pub fn add(&mut self, control: &Control, value: Option<&Value>) {
        match (&mut self.0, value) {
            (Some(object), _) => _ = object.insert(control.name.into(), as_json(value)),
            (None, Some(value)) => terminal::say(as_line(control, value)),
            (None, None) => {}
        }
    }
}

impl Drop for Results {
    fn drop(&mut self) {
        if let Some(object) = self.0.take() {
            terminal::say(serde_json::Value::Object(object));
        }
    }
}

pub fn as_line(control: &Control, value: &Value) -> String {
    format!("{}\t{}", control.name, control.plain(value))
}

pub fn as_json(value: Option<&Value>) -> serde_json::Value {
    match value {
        Some(Value::Number(number)) if number.thousandths() % 1000 == 0 => json!(number.whole()),
        Some(Value::Number(number)) => json!(number.thousandths() as f64 / 1000.0),
        other => json!(other.map(Value::to_string)),
    }
}

pub fn check(args: &CheckArgs) -> Result<(), Message> {
    let mut radio = args.link.connect()?;
    let report = block_on(controls::check::run(&mut radio, &JobBar::new()));
    terminal::say(report.text().trim_end());
    terminal::tell(report.request());
    match report.passed() {
        true => Ok(()),
        false => Err(report.summary()),
    }
}
