//! Finding and opening the ports of Web Serial.

use js_sys::Array;
use wasm_bindgen::{JsCast, JsValue};

use super::js;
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
    if serial().is_object() {
        Support::Available
    } else if js::window().is_secure_context() {
        Support::Missing
    } else {
        Support::InsecurePage
    }
}

fn serial() -> JsValue {
    js::from_navigator("serial")
}

/// Shows the browser's picker, which needs a recent click. `None` if it was dismissed.
pub async fn pick() -> Result<Option<Device>, String> {
    match js::call_async(&serial(), "requestPort", &[]).await {
        Ok(port) => Ok(Some(Device(port))),
        Err(error) if js::get(&error, "name") == "NotFoundError" => Ok(None),
        Err(error) => Err(js::error_text(&error)),
    }
}

/// Calls `handler` whenever a granted port comes or goes.
pub fn on_plugging(handler: impl Fn() + Copy + 'static) {
    if let Some(serial) = serial().dyn_ref() {
        for event in ["connect", "disconnect"] {
            js::listen(serial, event, move |_| handler());
        }
    }
}

/// A port that the operator has granted.
#[derive(Clone)]
pub struct Device(JsValue);

impl Device {
    /// The granted ports now plugged in that the page cannot tell from this one, itself included.
    /// All it learns of a port are the USB vendor and product ids.
    pub async fn look_alikes(&self) -> Vec<Self> {
        let granted = js::call_async(&serial(), "getPorts", &[]).await;
        let granted = granted.map_or_else(|_| Array::new(), JsCast::unchecked_into);
        granted
            .iter()
            .map(Self)
            .filter(|other| other.ids() == self.ids())
            .collect()
    }

    fn ids(&self) -> [JsValue; 2] {
        let info = js::call(&self.0, "getInfo", &[]).unwrap_or_default();
        ["usbVendorId", "usbProductId"].map(|name| js::get(&info, name))
    }

    /// The error is in the browser's words, which are the same for busy, forbidden and gone.
    pub async fn open(&self, line: LineSettings) -> Result<SerialPort, String> {
        let flow_control = if line.hardware_flow_control {
            "hardware"
        } else {
            "none"
        };
        let options = js::object(&[
            ("baudRate", line.baud.into()),
            ("stopBits", line.stop_bits.into()),
            ("flowControl", flow_control.into()),
            ("bufferSize", BUFFER_BYTES.into()),
        ]);
        js::call_async(&self.0, "open", &[options])
            .await
            .map_err(|error| js::error_text(&error))?;
        // Opening has raised both lines, and either may key a transmitter: nothing comes before this.
        // Under flow control RTS is the driver's, and Windows refuses to set it.
        let levels = [
            ("dataTerminalReady", line.dtr.into()),
            ("requestToSend", line.rts.into()),
        ];
        let levels = js::object(&levels[..if line.hardware_flow_control { 1 } else { 2 }]);
        let were_set = js::call_async(&self.0, "setSignals", &[levels])
            .await
            .is_ok();
        let wants_one_low = !line.dtr || !(line.rts || line.hardware_flow_control);
        Ok(SerialPort::start(
            self.0.clone(),
            line,
            wants_one_low && !were_set,
        ))
    }
}
