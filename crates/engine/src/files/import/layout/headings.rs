//! What a heading means in everyday use.

use crate::channel::Field;
use crate::files::export::INEXACT;
use crate::files::import::number::UNITS;
use crate::files::import::signs::{self, Marker};
use crate::files::import::words::{is_among, key, look_up, place, spaced};
use crate::files::{Role, Unit};

/// Where two columns have one role, the heading that is listed first gets it.
const HEADINGS: &[(Role, &str)] = &[
    (
        Role::Location,
        "chno channelnumber channelno channelnum chnum memorych memorychannel memoryno mem memory num no nr n \
         number ch chan channel location slot memoria memoire speicher speicherplatz kanal canal \
         canale kanaal numero nummer チャンネル番号 メモリー番号 ch番号 番号 チャンネル メモリー メモリ \
         メモリーch канал 信道",
    ),
    (
        Role::Field(Field::Name),
        "name alphatag memorytag displayname channelname chname memoryname channeldesc tag label \
         channelalias \
         alias nome nom nombre naam namn navn nazwa nimi bezeichnung 名前 名称 ネーム チャンネル名 \
         メモリーネーム 局名 имя название call callsign rufzeichen indicatif indicativo nominativo \
         roepnaam roepletters コールサイン 呼出符号 позывной 呼号 repeatername repeater station relais \
         ripetitore repetidor repetidora satellite レピーター レピータ リピーター",
    ),
    (
        Role::Field(Field::Frequency),
        "receivefrequency outputfreq frequencyoutput rxfreq shipreceive coaststation frequency freq frq qrg vfoa frequenz \
         frequence frequenza frecuencia frequencia frequentie frekvens frekvence frekvencia taajuus \
         częstotliwość 周波数 частота 频率",
    ),
    (
        Role::Transmit,
        "transmitfrequency inputfreq frequencyinput splittx txfreq shiptransmit shipstation",
    ),
    (Role::Split, "split スプリット"),
    (
        Role::ReceiveOnly,
        "rxonly receiveonly onlyrx notx txauthority listenonly 受信専用 送信禁止",
    ),
    (
        Role::MayTransmit,
        "txallowed txenable txenabled allowtx cantx cantransmit transmitallowed",
    ),
    (
        Role::Field(Field::Duplex),
        "duplex dup offsetdirection shiftdirection rptrshift direction dir sign richtung \
         plusminus offsetdir offsetsign shiftdir シフト方向 デュプレックス",
    ),
    (
        Role::Field(Field::Offset),
        "offset offsetfrequency offsetfreq rptroffs ofs shift repeatershift rptshift ablage versatz \
         decalage deslocamento eltolas odskok przesuniecie desplazamiento scostamento シフト シフト幅 オフセット オフセット周波数 сдвиг разнос 频差",
    ),
    (
        Role::Field(Field::ToneMode),
        "tonemode tonetype squelchtype sqltype encoding tmode encdec tone 亚音类型 トーン方式 トーンモード",
    ),
    (
        Role::Field(Field::RepeaterTone),
        "rtonefreq repeatertone uplinktone plinputtone ctcsstone ctcssfrequency ctcss pltone pl tonefreq \
         tonefrequency ton tono tom toon subtone subton subtono subtom tonalite access encode \
         トーン トーン周波数 レピータトーン レピータートーン тон субтон 亚音",
    ),
    (
        Role::Field(Field::SquelchTone),
        "ctonefreq tsqlfrequency rxctcss ctcsssql tsql decode トーンスケルチ",
    ),
    (Role::DownlinkTone, "downlinktone ploutputtone tsq"),
    (
        Role::Field(Field::Dcs),
        "dtcscode dcscode dcstone dcs dtcs dpl dcsコード dtcsコード dcs码",
    ),
    (Role::Field(Field::ReceiveDcs), "rxdtcscode rxdcs dcssql"),
    (
        Role::Field(Field::DcsPolarity),
        "dtcspolarity dcspolarity dcs极性",
    ),
    (
        Role::Field(Field::Mode),
        "operatingmode mode modes modo modos modi modus betriebsart modulation modulazione \
         modulacion analogdigital tryb モード 電波型式 режим модуляция 模式 制式",
    ),
    (Role::DigitalMode, "datamode diganalog"),
    (
        Role::Narrow,
        "halfdev halfdeviation txnarrow narrow bandwidth bw width nw wn widenarrow bandbreite 帯域 帯域幅",
    ),
    (
        Role::Field(Field::Step),
        "tstep ts step tuningstep raster ステップ",
    ),
    (Role::Field(Field::Skip), "skip lockout スキップ"),
    (Role::Field(Field::Power), "power txpower"),
    (
        Role::Field(Field::Comment),
        "comment comments remarks remark notes note description subname info qth city town \
         nearestcity site kommentar bemerkung bemerkungen standort ort commentaire remarques lieu \
         ville commento localita comentario comentarios notas ubicacion ciudad cidade opmerking plaats \
         コメント 備考 メモ 所在地 場所 設置場所 примечание 备注",
    ),
    (Role::Field(Field::YourCall), "urcall yourcallsign ur"),
    (
        Role::Field(Field::Repeater1),
        "rpt1call rpt1callsign rpt1 repeatercallsign",
    ),
    (
        Role::Field(Field::Repeater2),
        "rpt2call rpt2callsign rpt2 gatewaycallsign",
    ),
    (
        Role::Field(Field::DigitalCode),
        "dvcode dvcsqlcode digitalcode",
    ),
    (Role::Field(Field::DigitalSquelch), "dvsql"),
    (Role::Field(Field::Clarifier), "clarifieroffset"),
    (Role::Field(Field::ReceiveClarifier), "rxclarifierenabled"),
    (Role::Field(Field::TransmitClarifier), "txclarifierenabled"),
    (
        Role::Latitude,
        "latitude lat latitudine latitud breite 緯度",
    ),
    (
        Role::Longitude,
        "longitude long lon lng longitudine longitud lange 経度",
    ),
    (
        Role::Locator,
        "locator grid gridsquare qthlocator locatore loc グリッド グリッドロケーター",
    ),
];

/// The words of headings such as `TX Tone`, which name a side and a thing.
const OUTPUT: &str = "output out downlink down ausgabe ausgang sortie uscita salida saida uitgang utgang utfrekvens \
     vystup wyjście выход ダウンリンク 出力 下行";
const INPUT: &str = "input in uplink up eingabe entree ingresso entrada ingang inngang infrekvens vstup \
     wejście вход アップリンク 入力 上行";
const RECEIVE: &str =
    "rx receive rcv decode dec empfang reception ricezione recepcion 受信 接收 прием";
const TRANSMIT: &str =
    "tx transmit xmit encode enc sende emission trasmissione transmision 送信 发射 передача";
const REPEATER: &str = "repeater rptr rpt relais coast shore";
const FORBIDDEN: &str = "forbid prohibit inhibit disable dis ban";
const TONE: &str = "tone ctcss pl ton tono subtone subtono subton subtom subtoon subaudio \
     subaudible ctc qt dqt トーン 亚音 哑音 тон";
const DCS: &str = "dcs dtcs dpl";
const FREQUENCY: &str = "frequency freq frq qrg frequenz frequence frequenza frecuencia frequentie frekv \
     częstotliwość taajuus 周波数 频率 частота";

/// The rank of a heading that was only recognised by its words.
pub const LOOSE: usize = 1000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Receive,
    Transmit,
}

#[derive(Debug, Clone)]
pub struct Heading {
    /// Without its unit.
    pub key: String,
    pub role: Role,
    pub rank: usize,
    pub unit: Option<Unit>,
    /// Says output or input, which unlike RX and TX cannot be meant the other way round.
    pub names_the_repeater_side: bool,
    /// Says RX or TX, whoever's that is.
    pub side: Option<Side>,
    pub marker: Option<Marker>,
}

impl Heading {
    pub fn of(cell: &str) -> Self {
        let cell = if cell.len() > 200 { "" } else { cell };
        let text = spaced(&parted(cell));
        let unit_of = |word: &str| look_up(word, &UNITS).filter(|_| word.len() > 1);
        let mut words: Vec<_> = text.split_ascii_whitespace().collect();
        let at = words.iter().position(|word| unit_of(word).is_some());
        let mut unit = at.and_then(|at| unit_of(words.remove(at)));
        // “Frequency in MHz”, but not “Frequency In (MHz)”.
        let is_in_unit =
            [" in mhz", " in khz", " in hz"].map(|it| cell.to_lowercase().contains(it));
        if is_in_unit.contains(&true) {
            words.retain(|&word| word != "in");
        }
        let mut bare = words.concat();
        for (joined, suffix) in Unit::USUAL.into_iter().zip(["mhz", "khz", "hz"]) {
            if unit.is_none() && bare.ends_with(suffix) {
                bare.truncate(bare.len() - suffix.len());
                unit = Some(joined);
            }
        }
        // Long words and Japanese ones are also found inside others: Ausgabefrequenz, 受信周波数.
        let has = |list: &str| {
            let is_inside = |word: &str| word.len() > 4 && bare.contains(word);
            let is_joined = |word: &str| {
                matches!(word, "rx" | "tx") && (bare.starts_with(word) || bare.ends_with(word))
            };
            (list.split(' '))
                .any(|word| words.contains(&word) || is_inside(word) || is_joined(word))
        };
        let before_bracket = key(cell.split(['(', '（', '[', ':']).next().unwrap_or_default());
        let is_valued = has(TONE) || has(FREQUENCY) || has("offset shift output input name");
        let marker = signs::marker(&words).filter(|_| !is_valued);
        let (role, rank) = match cell.trim() {
            "#" | "№" => (Role::Location, LOOSE),
            "+/-" | "±" => (Role::Field(Field::Duplex), LOOSE),
            _ if bare.is_empty() && unit.is_some() => (Role::Field(Field::Frequency), LOOSE),
            _ => (known(&bare))
                .or(marker.map(|_| (Role::ModeSign, LOOSE)))
                .or_else(|| Some((by_words(&bare, &has)?, LOOSE)))
                .or_else(|| Some((known(&before_bracket)?.0, LOOSE)))
                .unwrap_or((Role::Ignored, LOOSE)),
        };
        let names_the_repeater_side = has(OUTPUT) || has(INPUT) || has(REPEATER);
        let side = match (has(RECEIVE), has(TRANSMIT)) {
            (true, false) => Some(Side::Receive),
            (false, true) => Some(Side::Transmit),
            _ => None,
        };
        Self {
            key: bare,
            role,
            rank,
            unit,
            names_the_repeater_side,
            side,
            marker,
        }
    }
}

/// Parts words that only their capitals part: `ctcssIn`, `FreqMHz`.
fn parted(cell: &str) -> String {
    let (mut parted, mut previous) = (String::new(), ' ');
    for character in cell
        .replace("MHz", " mhz ")
        .replace("kHz", " khz ")
        .replace("KHz", " khz ")
        .replace("Mhz", " mhz ")
        .chars()
    {
        if previous.is_ascii_lowercase() && character.is_ascii_uppercase() {
            parted.push(' ');
        }
        parted.push(character);
        previous = character;
    }
    parted
}

fn known(bare: &str) -> Option<(Role, usize)> {
    let listed = |&(role, words): &(Role, &str)| Some((role, place(bare, words)?));
    let is_named = |field: &Field, bare: &str| {
        let letters = field.heading().bytes().filter(|&byte| byte != b' ');
        letters
            .map(|byte| byte.to_ascii_lowercase())
            .eq(bare.bytes())
    };
    let ours = || match bare.strip_prefix("exact") {
        Some(rest) => INEXACT
            .into_iter()
            .find(|field| is_named(field, rest))
            .map(Role::Exact),
        None => Field::ALL
            .iter()
            .copied()
            .find(|field| is_named(field, bare))
            .map(Role::Field),
    };
    HEADINGS
        .iter()
        .find_map(listed)
        .or_else(|| Some((ours()?, 0)))
}

fn by_words(bare: &str, has: &dyn Fn(&str) -> bool) -> Option<Role> {
    let (mut output, mut input) = (has(OUTPUT), has(INPUT));
    let (mut receive, mut transmit) = (has(RECEIVE), has(TRANSMIT));
    input |= has("ship") && !receive;
    if has(REPEATER) {
        (output, input, receive, transmit) = (output || transmit, input || receive, false, false);
    }
    let is_side = (output || input) && (receive || transmit)
        || [OUTPUT, INPUT, RECEIVE, TRANSMIT]
            .iter()
            .any(|side| is_among(bare, side));
    let is_tone = has(TONE) || bare.contains("tone");
    Some(Role::Field(match () {
        () if has(FORBIDDEN) && (transmit || bare.contains("ptt")) => {
            return Some(Role::ReceiveOnly);
        }
        () if has("power pwr watts band step burst 1750 id 2tone 5tone dtmf ref") => return None,
        () if is_tone && output && !input => return Some(Role::DownlinkTone),
        () if is_tone && receive && !transmit && !input => Field::SquelchTone,
        () if is_tone => Field::RepeaterTone,
        () if has(DCS) && (receive || output) => Field::ReceiveDcs,
        () if has(DCS) => Field::Dcs,
        () if has("utc time") => return None,
        () if has("offset shift ablage シフト duplex 频差") => Field::Offset,
        () if has("name") => Field::Name,
        () if has("comment remark notes") => Field::Comment,
        () if has("mode") && (transmit || input) => Field::TransmitMode,
        () if has("mode") => Field::Mode,
        () if bare.starts_with("nw") => return Some(Role::Narrow),
        () if !(has(FREQUENCY)
            || bare.contains("freq")
            || is_side
            || has(REPEATER) && (input || output)) =>
        {
            return None;
        }
        // “Output (TX)” is the repeater's TX.
        () if !output && (input || transmit && !receive) => return Some(Role::Transmit),
        () => Field::Frequency,
    }))
}
