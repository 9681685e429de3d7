//! Finding and opening the ports of Web Serial.

use leptos::prelude::window;

use super::bindings::{self, SerialOptions, SerialOutputSignals, dictionary, navigator};
use super::error;
use super::events::listen;
use super::serial_port::SerialPort;
use rigtab_engine::link::LineSettings;

/// Room for the longest burst while the page is busy drawing.
const BUFFER_BYTES: u32 = 16_384;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Support {
    Available,
    /// Browsers hide Web Serial outside HTTPS and localhost.
    InsecurePage,
    Missing,
}

pub fn support() -> Support {
    if navigator().serial().is_some() {
        Support::Available
    } else if window().is_secure_context() {
        Support::Missing
    } else {
        Support::InsecurePage
    }
}

/// Shows the browser's picker, which needs a recent click. `None` if it was dismissed.
pub async fn pick() -> Result<Option<Device>, String> {
    let Some(serial) = navigator().serial() else {
        return Ok(None);
    };
    match serial.request_port().await {
        Ok(port) => Ok(Some(Device(port))),
        Err(error) if error::is_named(&error, "NotFoundError") => Ok(None),
        Err(error) => Err(error::text(&error)),
    }
}

/// Calls `handler` whenever a granted port comes or goes.
pub fn on_plugging(handler: impl Fn() + Copy + 'static) {
    if let Some(serial) = navigator().serial() {
        for event in ["connect", "disconnect"] {
            listen(&serial, event, move |_| handler());
        }
    }
}

/// A port that the operator has granted.
#[derive(Clone)]
pub struct Device(bindings::SerialPort);

impl Device {
    /// The granted ports now plugged in that the page cannot tell from this one, itself included.
    /// All it learns of a port are the USB vendor and product ids.
    pub async fn look_alikes(&self) -> Vec<Self> {
        let Some(serial) = navigator().serial() else {
            return Vec::new();
        };
        let granted = serial.get_ports().await;
        granted
            .map(|ports| ports.to_vec())
            .unwrap_or_default()
            .into_iter()
            .map(Self)
            .filter(|other| other.ids() == self.ids())
            .collect()
    }

    fn ids(&self) -> [Option<u16>; 2] {
        let info = self.0.get_info();
        [info.usb_vendor_id(), info.usb_product_id()]
    }

    /// The error is in the browser's words, which are the same for busy, forbidden and gone.
    pub async fn open(&self, line: LineSettings) -> Result<SerialPort, String> {
        let flow_control = if line.hardware_flow_control {
            "hardware"
        } else {
            "none"
        };
        let options: SerialOptions = dictionary();
        options.set_baud_rate(line.baud);
        options.set_stop_bits(line.stop_bits);
        options.set_flow_control(flow_control);
        options.set_buffer_size(BUFFER_BYTES);
        self.0
            .open(&options)
            .await
            .map_err(|error| error::text(&error))?;
        // Opening has raised both lines, and either may key a transmitter: nothing comes before this.
        // Under flow control RTS is the driver's, and Windows refuses to set it.
        let levels: SerialOutputSignals = dictionary();
        levels.set_data_terminal_ready(line.dtr);
        if !line.hardware_flow_control {
            levels.set_request_to_send(line.rts);
        }
        let were_set = self.0.set_signals(&levels).await.is_ok();
        let wants_one_low = !line.dtr || !(line.rts || line.hardware_flow_control);
        Ok(SerialPort::start(
            self.0.clone(),
            line,
            wants_one_low && !were_set,
        ))
    }
}
