//! The radio check: tries every read, and reports what did not answer as the tables expect.

use super::{ControlError, Reader, Reading};
use crate::link::{LineSettings, LinkError};
use crate::radio::{Progress, Radio, Watcher};
use crate::radios::Model;
use crate::table::{Control, Flag, Tables};
use crate::text::{Message, Text};
use crate::{message, text};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    AsExpected,
    /// Not asked, since it does not hold in the radio's present state.
    NotNow,
    /// Refused, and known to depend on firmware, market or options.
    Absent,
    /// It may only be impossible in the present mode.
    Refused,
    UnknownCode,
    Garbled,
    NoAnswer,
}

impl Verdict {
    /// Whether the radio and the table disagree for certain.
    pub fn is_fault(self) -> bool {
        matches!(self, Self::UnknownCode | Self::Garbled | Self::NoAnswer)
    }

    pub fn label(self) -> Text {
        match self {
            Self::AsExpected => text!("as expected", "正常"),
            Self::NotNow => text!("not in this mode", "現在のモードでは対象外"),
            Self::Absent => text!("not fitted", "非搭載"),
            Self::Refused => text!("refused", "拒否"),
            Self::UnknownCode => text!("unknown code", "不明なコード"),
            Self::Garbled => text!("unreadable answer", "応答が不正"),
            Self::NoAnswer => text!("no answer", "応答なし"),
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Finding {
    pub control: &'static Control,
    pub verdict: Verdict,
    /// The value or the answer. Nothing private is ever in it.
    pub detail: String,
}

#[derive(Clone)]
pub struct Report {
    pub model: &'static Model,
    pub line: LineSettings,
    pub findings: Vec<Finding>,
    /// Why the check ended before its last row.
    pub cut_short: Option<Message>,
    pub line_errors: u32,
}

/// Sends only reads.
pub async fn run(radio: &mut Radio, watcher: &dyn Watcher) -> Report {
    let tables = Tables::of(radio.model);
    let is_first = |control: &&Control| {
        tables.menu.iter().find(|item| item.name == control.name) == Some(control)
    };
    let rows = tables
        .distinct_controls()
        .chain(tables.menu.iter().filter(is_first));
    let rows: Vec<_> = rows.filter(|control| control.is_swept()).collect();
    let (start, errors_before) = (radio.link.now(), radio.link.errors());
    let (mut reader, mut findings, mut cut_short) = (Reader::default(), Vec::new(), None);
    for control in &rows {
        watcher.progress(Progress {
            stage: text!("Checking the radio", "無線機をチェック中"),
            done: findings.len(),
            total: rows.len(),
            elapsed: radio.link.now().saturating_sub(start),
        });
        if watcher.is_cancelled() {
            cut_short = Some(text!("cancelled", "中止されました").into());
            break;
        }
        match reader.sweep(radio, control).await {
            Ok(result) => findings.push(finding(tables, control, result)),
            Err(error) => {
                // The error's own words could quote a private answer.
                cut_short = Some(match error {
                    LinkError::Disconnected => error.into(),
                    _ => message!(
                        "the radio stopped answering at {name}",
                        "{name} で無線機の応答が途絶えました",
                        name = control.name
                    ),
                });
                break;
            }
        }
    }
    Report {
        model: radio.model,
        line: radio.link.line(),
        findings,
        cut_short,
        line_errors: radio.link.errors().saturating_sub(errors_before),
    }
}

fn finding(
    tables: &'static Tables,
    control: &'static Control,
    result: Result<Reading, ControlError>,
) -> Finding {
    let (mut control, mut detail) = (control, String::new());
    let verdict = match result {
        Ok(reading) => {
            // An item is as expected if either numbering of the menu knows its code.
            let mut editions = tables
                .menu
                .iter()
                .filter(|item| control.is_menu && item.name == control.name);
            control = editions
                .find(|item| !item.decode(&reading.code).is_unknown())
                .unwrap_or(reading.control);
            let value = control.decode(&reading.code);
            detail = control.plain(&value);
            if value.is_unknown() {
                Verdict::UnknownCode
            } else {
                Verdict::AsExpected
            }
        }
        Err(ControlError::Refused(_))
            if control.has(Flag::Optional) || control.edition().is_some() =>
        {
            Verdict::Absent
        }
        Err(ControlError::Refused(_)) => Verdict::Refused,
        Err(ControlError::Link(LinkError::Garbled { request, answer })) => {
            // A damaged frame may be the answer to something else.
            if answer.starts_with(request.trim_end_matches(';')) {
                detail = answer;
            }
            Verdict::Garbled
        }
        Err(ControlError::Link(_)) => Verdict::NoAnswer,
        Err(_) => Verdict::NotNow,
    };
    let shares_read = |other: &&Control| other.read_frame() == control.read_frame();
    if !detail.is_empty()
        && tables
            .rows()
            .filter(shares_read)
            .any(|control| control.has(Flag::Private))
    {
        detail = "(removed)".into();
    }
    Finding {
        control,
        verdict,
        detail,
    }
}

impl Report {
    /// Whether the check reached its end and found no fault.
    pub fn passed(&self) -> bool {
        self.cut_short.is_none()
            && !self
                .findings
                .iter()
                .any(|finding| finding.verdict.is_fault())
    }

    /// Such as "212 as expected, 3 refused".
    pub fn summary(&self) -> Message {
        use Verdict::{Absent, AsExpected, Garbled, NoAnswer, NotNow, Refused, UnknownCode};
        let mut parts = Vec::new();
        for verdict in [
            AsExpected,
            UnknownCode,
            Garbled,
            NoAnswer,
            Refused,
            Absent,
            NotNow,
        ] {
            let n = self
                .findings
                .iter()
                .filter(|finding| finding.verdict == verdict)
                .count();
            if n > 0 || verdict == AsExpected {
                parts.push(message!(
                    "{n} {verdict}",
                    "{verdict} {n} 件",
                    n,
                    verdict = verdict.label()
                ));
            }
        }
        parts.extend(
            self.cut_short
                .iter()
                .map(|cause| message!("not finished: {cause}", "未完了：{cause}", cause)),
        );
        Message::list(parts)
    }

    /// What the operator is asked to do with the report, whatever it says.
    pub fn request(&self) -> Message {
        message!(
            "Please send us this report, even if it shows no fault: Rigtab has never been tried on a real {name}. Paste it into a new issue where you got Rigtab.",
            "問題がなくても、このレポートをお送りください。Rigtab は {name} の実機ではまだ試されていません。Rigtab の配布元で Issue を作り、貼り付けてください。",
            name = self.model.name,
        )
    }

    /// The whole report in English, for a bug report, with what went wrong first.
    pub fn text(&self) -> String {
        let mut text = format!(
            "Rigtab {} radio check\nRadio: {}\nLine: {} baud, {} error{}\nResult: {}\n\
             Call signs, positions and free text are removed.\n\n",
            env!("CARGO_PKG_VERSION"),
            self.model.id,
            self.line.baud,
            self.line_errors,
            if self.line_errors == 1 { "" } else { "s" },
            self.summary(),
        );
        let rank = |verdict: Verdict| match verdict {
            _ if verdict.is_fault() => 0,
            Verdict::AsExpected => 2,
            _ => 1,
        };
        for wanted in 0..3 {
            for Finding {
                control,
                verdict,
                detail,
            } in &self.findings
            {
                if rank(*verdict) == wanted {
                    let name = if control.is_menu {
                        control.label.en
                    } else {
                        control.name
                    };
                    let read = control.read_frame().unwrap_or_default();
                    text += [verdict.label().en, read, name, detail]
                        .join("\t")
                        .trim_end();
                    text.push('\n');
                }
            }
        }
        text
    }
}
