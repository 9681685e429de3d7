//! The simulators, judged by the manuals and by Hamlib.

mod hamlib;
mod icom;
mod kenwood;
mod line;
mod yaesu;
