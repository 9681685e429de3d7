//! The tabs.

use crate::t;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Tab {
    Panel,
    Memories,
    Settings,
    Log,
    Monitor,
}

impl Tab {
    pub const ALL: [Self; 5] = [
        Self::Panel,
        Self::Memories,
        Self::Settings,
        Self::Log,
        Self::Monitor,
    ];

    pub fn label(self) -> &'static str {
        match self {
            Self::Panel => t!("Panel", "パネル"),
            Self::Memories => t!("Memories", "メモリー"),
            Self::Settings => t!("Settings", "設定"),
            Self::Log => t!("Log", "ログ"),
            Self::Monitor => t!("Monitor", "モニター"),
        }
    }

    pub fn element_id(self) -> &'static str {
        match self {
            Self::Panel => "panel-tab",
            Self::Memories => "memories-tab",
            Self::Settings => "settings-tab",
            Self::Log => "log-tab",
            Self::Monitor => "monitor-tab",
        }
    }
}
