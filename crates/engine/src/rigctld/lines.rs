//! A client's bytes as lines, and the signs that it is no rigctld client at all.

use std::collections::VecDeque;

use crate::text;
use crate::text::Text;

pub const LONGEST_LINE: usize = 1024;
/// How far a client may write ahead of its answers.
const MOST_WAITING_BYTES: usize = 64 * 1024;

#[derive(Default)]
pub(super) struct Lines {
    unfinished: String,
    waiting: VecDeque<String>,
    waiting_bytes: usize,
    has_begun: bool,
}

impl Lines {
    /// After an error the connection must be closed, and nothing more of it run.
    pub fn take_in(&mut self, bytes: &[u8]) -> Result<(), Text> {
        for &byte in bytes {
            match byte {
                b'\n' | b'\r' => self.end_line()?,
                // A web page can also start TLS or TURN on a port, with some bytes of its choosing.
                _ if byte.is_ascii_control() && byte != b'\t' => {
                    return Err(text!(
                        "it sent binary data",
                        "バイナリデータを送ってきました"
                    ));
                }
                _ if self.unfinished.len() >= LONGEST_LINE => {
                    return Err(text!("its line was too long", "行が長すぎます"));
                }
                _ => self.unfinished.push(char::from(byte.min(0x7F))),
            }
        }
        Ok(())
    }

    fn end_line(&mut self) -> Result<(), Text> {
        let line = std::mem::take(&mut self.unfinished);
        if line.trim().is_empty() {
            return Ok(());
        }
        // Any web page can POST to a local port, and the body would read as commands.
        if !std::mem::replace(&mut self.has_begun, true) && is_http(&line) {
            return Err(text!("it spoke HTTP", "HTTP で接続してきました"));
        }
        self.waiting_bytes += line.len();
        if self.waiting_bytes > MOST_WAITING_BYTES {
            return Err(text!(
                "it sent commands faster than they could be answered",
                "応答が追いつかない速さでコマンドを送ってきました"
            ));
        }
        self.waiting.push_back(line);
        Ok(())
    }

    /// Only whole lines: half of a frequency is another frequency.
    pub fn pop(&mut self) -> Option<String> {
        let line = self.waiting.pop_front()?;
        self.waiting_bytes -= line.len();
        Some(line)
    }
}

fn is_http(line: &str) -> bool {
    const METHODS: &str = "GET HEAD POST PUT PATCH DELETE OPTIONS CONNECT TRACE";
    let first = line.split_whitespace().next();
    line.contains(" HTTP/") || METHODS.split(' ').any(|method| Some(method) == first)
}
