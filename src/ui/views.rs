//! The views behind the tabs.

use super::shell::{Tab, View};
use super::{memories, monitor, panel, settings};
use crate::ui::prelude::*;

/// In the order of the tabs.
pub const VIEWS: &[View] = &[
    View {
        tab: Tab::Panel,
        provide_state: panel::provide_state,
        show: || panel::panel_view().into_any(),
    },
    View {
        tab: Tab::Memories,
        provide_state: memories::provide_state,
        show: || memories::memories_view().into_any(),
    },
    View {
        tab: Tab::Settings,
        provide_state: settings::provide_state,
        show: || settings::settings_view().into_any(),
    },
    View {
        tab: Tab::Monitor,
        provide_state: monitor::provide_state,
        show: || monitor::monitor_view().into_any(),
    },
];

/// Shown in the header, on every tab, while connected.
pub const IN_HEADER: &[fn() -> AnyView] = &[|| panel::transmit_bar().into_any()];
