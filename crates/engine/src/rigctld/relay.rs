//! What the page and `rigtab share --page` say to each other, as JSON over a WebSocket. The relay
//! only carries bytes: every rule is applied by the [`Server`] in the page.

use std::collections::BTreeMap;
use std::pin::pin;

use futures::channel::mpsc;
use futures::future::{Either, select};
use futures::stream::FuturesUnordered;
use futures::{Stream, StreamExt};
use serde::{Deserialize, Serialize};

use super::server::Server;

/// On 127.0.0.1. The page's content security policy names it too.
pub const PORT: u16 = 4539;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum FromPage {
    /// The first message: the secret, or to pair, the code that the relay has printed.
    Hello(String),
    Answer(u64, String),
    Close(u64),
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum FromRelay {
    /// Where programs connect, and the secret for next time.
    Welcome(String, String),
    NotPaired,
    /// Another tab is sharing.
    Taken,
    /// A client's number, and its address.
    Opened(u64, String),
    Data(u64, Vec<u8>),
    /// The client will send no more.
    Ended(u64),
}

impl Server {
    /// Serves the relay's clients until `input` ends, and then drops them all.
    pub async fn serve_relay(&self, input: impl Stream<Item = FromRelay>, send: &dyn Fn(FromPage)) {
        let (mut input, mut tasks, mut clients) =
            (pin!(input), FuturesUnordered::new(), BTreeMap::new());
        loop {
            let message = match tasks.is_empty() {
                true => input.next().await,
                false => match select(input.next(), tasks.next()).await {
                    Either::Left((message, _)) => message,
                    Either::Right((ended, _)) => {
                        clients.retain(|id, _| Some(*id) != ended);
                        continue;
                    }
                },
            };
            match message {
                Some(FromRelay::Opened(id, name)) => {
                    let (sender, bytes) = mpsc::unbounded();
                    clients.insert(id, sender);
                    tasks.push(async move {
                        let answer = async |text| {
                            send(FromPage::Answer(id, text));
                            true
                        };
                        self.serve(&name, bytes, answer).await;
                        send(FromPage::Close(id));
                        id
                    });
                }
                Some(FromRelay::Data(id, bytes)) => {
                    if let Some(sender) = clients.get(&id) {
                        sender.unbounded_send(bytes).ok();
                    }
                }
                Some(FromRelay::Ended(id)) => drop(clients.remove(&id)),
                _ => return,
            }
        }
    }
}
