//! A connected radio whose model has been checked.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::rc::Rc;
use std::time::Duration;

use super::Host;
use crate::channel::Location;
use crate::drivers::{Bench, Loan, demand, require_receiving};
use crate::link::{LineSettings, Link, LinkError, Port};
use crate::radios::{MODELS, Model};
use crate::text::{Language, Message, Words};
use crate::{display_in_english, message, text};

/// For this long, an answer that the radio is receiving is as good as a new one.
const JUST_NOW: Duration = Duration::from_millis(20);

pub struct Radio {
    pub model: &'static Model,
    pub link: Link,
    pub host: Rc<dyn Host>,
    loan: Loan,
    /// When the radio last said that it was receiving, and [`Link::writes`] then.
    seen_receiving: Option<(Duration, u32)>,
    /// See [`Bench::suspects`].
    pub(super) suspects: BTreeSet<Location>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum ConnectError {
    /// Nothing, or nothing readable: show the model's checklist, and offer other baud rates.
    NoAnswer {
        model: &'static Model,
        baud: u32,
    },
    WrongModel {
        expected: &'static Model,
        answer: String,
        found: Option<&'static Model>,
    },
    Disconnected,
}

impl Radio {
    /// Checks the model's ID, with nothing but that one harmless read.
    pub async fn connect(
        port: Box<dyn Port>,
        model: &'static Model,
        line: LineSettings,
        host: Rc<dyn Host>,
    ) -> Result<Self, ConnectError> {
        let mut radio = Self::unchecked(port, model, line, host);
        radio.identify().await?;
        Ok(radio)
    }

    /// For a radio that cannot answer yet because it is off. Wake it, then [`Radio::identify`].
    pub fn unchecked(
        port: Box<dyn Port>,
        model: &'static Model,
        line: LineSettings,
        host: Rc<dyn Host>,
    ) -> Self {
        let key = format!("loan-{}", model.id);
        let left_open = host
            .note(&key)
            .and_then(|json| serde_json::from_slice(json.as_bytes()).ok());
        let keeper = host.clone();
        let loan = Loan::new(left_open.unwrap_or_default(), move |answers| {
            let json = serde_json::to_string(answers)
                .ok()
                .filter(|_| !answers.is_empty());
            keeper.set_note(&key, json.as_deref());
        });
        Self {
            model,
            seen_receiving: None,
            link: Link::new(port, model.framing, line, model.identity.request),
            host,
            loan,
            suspects: BTreeSet::new(),
        }
    }

    pub async fn identify(&mut self) -> Result<(), ConnectError> {
        let (model, request) = (self.model, self.model.identity.request);
        let is_answer = |body: &[u8]| body.starts_with(request) && body.len() > request.len();
        let is_from = |model: &Model, answer: &[u8]| {
            let code = answer.strip_prefix(model.identity.request);
            code.is_some_and(|code| model.identity.codes.contains(&code))
        };
        let mut last = Vec::new();
        // A wrong code is believed only when it comes twice in a row.
        for _ in 0..5 {
            let answer = match demand(&mut self.link, None, request, &is_answer).await {
                Ok(answer) => answer,
                Err(LinkError::Disconnected) => return Err(ConnectError::Disconnected),
                Err(_) => break,
            };
            // An Icom whose address was changed may give that in place of its model's.
            let own_address = self
                .link
                .line()
                .civ_address
                .is_some_and(|address| answer[request.len()..] == [address]);
            if is_from(model, &answer) || own_address {
                self.link.forget_errors();
                return Ok(());
            }
            if answer == last {
                let found = MODELS.iter().copied().find(|other| is_from(other, &answer));
                return Err(ConnectError::WrongModel {
                    expected: model,
                    answer: self.link.framing().show(&answer),
                    found,
                });
            }
            last = answer;
        }
        Err(ConnectError::NoAnswer {
            model,
            baud: self.link.line().baud,
        })
    }

    /// The firmware's version, where the radio tells it.
    pub async fn firmware(&mut self) -> Result<Option<String>, LinkError> {
        let Some(request) = self.model.identity.firmware else {
            return Ok(None);
        };
        match self
            .link
            .ask(request, &|body| body.starts_with(request))
            .await
        {
            Ok(answer) => Ok(Some(self.link.framing().show(&answer[request.len()..]))),
            Err(LinkError::Refused { .. }) => Ok(None),
            Err(error) => Err(error),
        }
    }

    /// Puts the radio on a memory channel.
    pub async fn recall(&mut self, location: Location) -> Result<(), Message> {
        let slot = self.model.limits.require_slot(location)?;
        self.refuse_if_transmitting().await?;
        Ok(self.model.driver.recall(&mut self.link, &slot).await?)
    }

    /// Does not ask twice running, as a job and the loop that lends it the radio otherwise would.
    pub async fn refuse_if_transmitting(&mut self) -> Result<(), Message> {
        let is_known = self.seen_receiving.take().is_some_and(|(time, writes)| {
            writes == self.link.writes() && self.link.now() < time + JUST_NOW
        });
        if !is_known {
            require_receiving(self.model.driver, &mut self.link).await?;
            self.seen_receiving = Some((self.link.now(), self.link.writes()));
        }
        Ok(())
    }

    /// Call after connecting: puts back what an interrupted job had borrowed, and says so.
    pub async fn finish_interrupted_job(&mut self) -> Vec<Message> {
        if !self.loan.is_open() {
            return Vec::new();
        }
        let mut notes = self.put_back().await;
        if !self.loan.is_open() {
            let done = text!(
                "An interrupted job had left the radio on another channel or frequency. It is now back where it was.",
                "中断された処理でチャンネルや周波数が変わっていたため、元の状態に戻しました。",
            );
            notes.insert(0, done.into());
        }
        notes
    }

    /// Returns what a job has borrowed, and says what could not be put back.
    pub(super) async fn put_back(&mut self) -> Vec<Message> {
        if !self.loan.is_open() {
            return Vec::new();
        }
        let driver = self.model.driver;
        let notes = match self.refuse_if_transmitting().await {
            Ok(()) => driver.put_back(self.bench()).await.map_err(Message::from),
            Err(reason) => Err(reason),
        };
        notes.inspect(|_| self.loan.close()).unwrap_or_else(|reason| {
            vec![message!(
                "The radio's VFO and selected channel could not be put back ({reason}). That is done when you next connect; until then, check its display before you transmit.",
                "無線機の VFO と選択チャンネルを元に戻せませんでした（{reason}）。次回の接続時に戻します。それまでは送信前に表示を確認してください。",
                reason,
            )]
        })
    }

    pub(super) fn bench(&mut self) -> Bench<'_> {
        Bench {
            link: &mut self.link,
            loan: &mut self.loan,
            suspects: &mut self.suspects,
        }
    }
}

impl Words for ConnectError {
    fn words(&self, language: Language) -> Cow<'_, str> {
        let message = match self {
            Self::NoAnswer { model, baud } => message!(
                "no answer from the {name} at {baud} baud",
                "{name} から応答がありません（{baud} bps）",
                name = model.name,
                baud,
            ),
            Self::WrongModel {
                expected,
                answer,
                found: Some(found),
            } => message!(
                "wrong model: this radio is a {found}, not a {expected} (it answered {answer})",
                "機種が違います。この無線機は {expected} ではなく {found} です（応答: {answer}）",
                found = found.full_name(),
                expected = expected.full_name(),
                answer,
            ),
            Self::WrongModel {
                expected,
                answer,
                found: None,
            } => message!(
                "wrong model: this radio is not a {expected} (it answered {answer})",
                "機種が違います。この無線機は {expected} ではありません（応答: {answer}）",
                expected = expected.full_name(),
                answer,
            ),
            Self::Disconnected => LinkError::Disconnected.to_message(),
        };
        message.get(language).to_owned().into()
    }
}

display_in_english!(ConnectError);
