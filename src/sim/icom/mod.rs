//! Simulated Icom radios.

use super::{Contents, SimulatedRadio};

pub fn radio(_id: &str, _contents: Contents) -> Option<Box<dyn SimulatedRadio>> {
    None
}
