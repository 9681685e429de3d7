//! Reading, fitting and writing memories on every model, over a clean line.

mod backups;
mod fitting;
mod icoms;
mod operator;
mod placing;
mod putting_back;
mod refusals;
mod tagged;
mod vectors;
mod writing;

use rigtab_engine::channel::{Channel, Field, Mode};

/// A channel from CSV headings and cells: `"Frequency=145.6 Duplex=- Offset=0.6"`.
fn channel(cells: &str) -> Channel {
    let mut channel = Channel::new(0, Mode::Fm);
    for cell in cells.split_whitespace() {
        let (heading, value) = cell.split_once('=').unwrap();
        let named = |field: &&Field| field.heading() == heading.replace('_', " ");
        let field = Field::ALL.iter().find(named).unwrap();
        field.set(&mut channel, &value.replace('_', " ")).unwrap();
    }
    channel
}
