//! TCP on this computer alone: the protocol has no passwords.

use std::net::{Ipv4Addr, SocketAddr, TcpListener, TcpStream};
use std::pin::pin;
use std::time::Duration;

use async_io::{Async, Timer};
use futures::future::{Either, select};
use futures::{AsyncReadExt, AsyncWriteExt, Stream, stream};
use rigtab_engine::message;
use rigtab_engine::text::Message;

/// A client that takes no answer for this long is given up.
const PATIENCE: Duration = Duration::from_secs(5);
const AFTER_FAILED_ACCEPT: Duration = Duration::from_millis(100);

pub type Socket = Async<TcpStream>;

pub struct Listener {
    socket: Async<TcpListener>,
    pub address: SocketAddr,
}

pub fn listen(port: u16) -> Result<Listener, Message> {
    let listener = Async::<TcpListener>::bind((Ipv4Addr::LOCALHOST, port)).and_then(|socket| {
        let address = socket.get_ref().local_addr()?;
        Ok(Listener { socket, address })
    });
    listener.map_err(|error| {
        message!(
            "cannot listen on 127.0.0.1:{port}: {error}. Is rigctld or another `rigtab share` running?",
            "127.0.0.1:{port} で待ち受けできません: {error}。rigctld や別の `rigtab share` が動いていませんか",
            port = u32::from(port),
            error = error.to_string()
        )
    })
}

impl Listener {
    /// Each with the address that it comes from.
    pub fn connections(&self) -> impl Stream<Item = (Socket, String)> {
        stream::unfold((), async |()| {
            loop {
                if let Ok((socket, peer)) = self.socket.accept().await {
                    socket.get_ref().set_nodelay(true).ok();
                    return Some(((socket, peer.to_string()), ()));
                }
                Timer::after(AFTER_FAILED_ACCEPT).await;
            }
        })
    }
}

pub fn incoming(socket: &Socket) -> impl Stream<Item = Vec<u8>> {
    stream::unfold(socket, async |mut socket| {
        let mut bytes = [0; 1024];
        let count = socket
            .read(&mut bytes)
            .await
            .ok()
            .filter(|&count| count > 0)?;
        Some((bytes[..count].to_vec(), socket))
    })
}

/// False if the client has gone, or does not read.
pub async fn send(mut socket: &Socket, text: &str) -> bool {
    matches!(
        within(PATIENCE, socket.write_all(text.as_bytes())).await,
        Some(Ok(()))
    )
}

pub async fn within<T>(time: Duration, work: impl Future<Output = T>) -> Option<T> {
    unless(Timer::after(time), work).await
}

/// Drops the work when `end` comes first.
pub async fn unless<T>(end: impl Future, work: impl Future<Output = T>) -> Option<T> {
    match select(pin!(work), pin!(end)).await {
        Either::Left((result, _)) => Some(result),
        Either::Right(_) => None,
    }
}
