//! What can go wrong with the sound, in words.

use rigtab_engine::text::Message;
use rigtab_engine::{message, text};

use crate::web::sound_inputs::SoundError;

pub fn explain(error: SoundError) -> Message {
    match error {
        SoundError::Unavailable => text!(
            "This browser gives no sound input here. Open the page over HTTPS or from localhost.",
            "このブラウザーでは音声入力を使えません。HTTPS か localhost でページを開いてください。"
        )
        .into(),
        SoundError::Refused => text!(
            "Permission to use the sound input was refused. The browser calls it the microphone: allow that beside the address, and try again.",
            "音声入力の使用が許可されませんでした。アドレス欄の横で「マイク」を許可してから、もう一度お試しください。"
        )
        .into(),
        SoundError::Missing => text!(
            "The radio's sound input is not there. Check its USB cable and that the radio is on, then choose it again.",
            "無線機の音声入力が見つかりません。USB ケーブルと無線機の電源を確認してから、選び直してください。"
        )
        .into(),
        SoundError::Other(reason) => message!(
            "The sound input could not be opened: {reason}. Close any program that holds it, and try again.",
            "音声入力を開けませんでした: {reason}。使用中のプログラムを閉じてから、もう一度お試しください。",
            reason
        ),
    }
}
