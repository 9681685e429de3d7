//! What the suites know of each radio, read from `radios/ID/evidence`. A missing file fails.

use rigtab_engine::radios::MODELS;
use serde::Deserialize;

/// `facts.toml`.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Facts {
    /// The simulator's variants that stand for other hardware or firmware, and not for a fault.
    pub variants: Vec<String>,
    /// In the first edition of the menu.
    pub menu_items: usize,
    /// The manual's commands that transmit.
    pub keying_frames: Vec<String>,
    pub has_tuner: bool,
    pub wakes_over_cat: bool,
    /// It pushes changes only after `AI1;`.
    pub pushes_on_request: bool,
    pub wire_limit: WireLimit,
    pub operator: Operator,
    /// A radio has one of these two.
    pub hamlib: Option<Hamlib>,
    pub why_no_hamlib: Option<String>,
}

/// Whose frame lengths, in `benches/speed/limit.rs`, the radio's jobs are measured against.
#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum WireLimit {
    Ftx1,
    Ftdx,
    /// `MT` has the whole channel.
    WholeTag,
    /// The same, with `MR` before it.
    UnsureTag,
    /// `MR`, and the name in `MT`.
    ShortTag,
    Icom(IcomFrames),
    Kenwood,
}

/// Lengths of whole frames.
#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct IcomFrames {
    /// The read of a slot.
    pub read: usize,
    /// A used slot's usual record.
    pub record: usize,
    /// The answer for the menu item that proves the model.
    pub proof: usize,
}

/// Frames that stand for acts at the front panel.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Operator {
    pub turns_a_knob: Vec<String>,
    pub keys: String,
    pub unkeys: String,
    /// In slot 60.
    pub stores_a_channel: Vec<String>,
    /// Or to where [`within`] moves that.
    pub tunes_to_14_074: String,
    /// Where some values exist only in one state of the radio.
    #[serde(default)]
    pub allows_every_value: Vec<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Hamlib {
    pub model: String,
    /// How the simulator shows CW in a VFO's description.
    pub cw: String,
    /// Where it shows split, and how when on and off.
    pub split: [String; 3],
    /// What Hamlib wants named when split is turned off, if not `VFOA`.
    pub split_off_vfo: Option<String>,
    /// Hamlib's name and value for a level, then the simulator's setting and code.
    pub levels: Vec<[String; 4]>,
    /// Its scale for the S meter is wrong.
    #[serde(default)]
    pub misreads_strength: bool,
    /// Frames that Hamlib sends and the radio lacks. The simulator refuses them.
    pub lacks: Vec<String>,
    /// Whether its `get_channel` gives a frequency.
    pub reads_channels: bool,
}

/// A row of `vectors.tsv`.
pub struct Vector {
    pub to_radio: bool,
    pub frame: String,
    pub meaning: String,
    pub source: String,
}

pub fn ids() -> impl Iterator<Item = &'static str> {
    MODELS.iter().map(|model| model.id)
}

/// The suites use HF. For a radio without it, this moves a frequency to 145 MHz and its kilohertz.
pub fn within(id: &str, hertz: u64) -> u64 {
    let model = rigtab_engine::radios::model(id.split('-').next().unwrap()).unwrap();
    match *model.limits.coverage[0].start() > 30_000_000 {
        true => 145_000_000 + hertz % 1_000_000,
        false => hertz,
    }
}

pub fn ids_by(maker: &str) -> impl Iterator<Item = &'static str> {
    let models = MODELS.iter().filter(move |model| model.maker == maker);
    models.map(|model| model.id)
}

/// A model's simulator, and those of its other hardware or firmware.
pub fn simulators(id: &'static str) -> Vec<&'static str> {
    let variants = facts(id).variants.into_iter();
    let variants = variants.map(|variant| &*format!("{id}-{variant}").leak());
    [id].into_iter().chain(variants).collect()
}

/// Takes a variant's id for its model's.
fn read(id: &str, name: &str) -> String {
    let (root, id) = (env!("CARGO_MANIFEST_DIR"), id.split('-').next().unwrap());
    let path = format!("{root}/crates/engine/src/radios/{id}/evidence/{name}");
    std::fs::read_to_string(&path)
        .unwrap_or_else(|error| panic!("{path}: {error}; see docs/dev/adding-a-radio.md"))
}

pub fn facts(id: &str) -> Facts {
    toml::from_str(&read(id, "facts.toml")).unwrap_or_else(|error| panic!("{id}: {error}"))
}

/// A file's lines without its comments. `include ID/NAME` stands for a sibling's file.
pub fn lines(id: &str, name: &str) -> Vec<String> {
    let mut all = Vec::new();
    for line in read(id, name).lines().filter(|line| !line.starts_with('#')) {
        match line
            .strip_prefix("include ")
            .and_then(|path| path.split_once('/'))
        {
            Some((sibling, name)) => all.extend(lines(sibling, name)),
            None => all.push(line.into()),
        }
    }
    all
}

/// The first cells of each line. A missing cell is empty.
pub fn rows<const CELLS: usize>(id: &str, name: &str) -> Vec<[String; CELLS]> {
    let row = |line: &String| {
        let mut cells = line.split('\t');
        std::array::from_fn(|_| cells.next().unwrap_or("").into())
    };
    lines(id, name).iter().map(row).collect()
}

pub fn vectors(id: &str) -> Vec<Vector> {
    let vector = |[direction, frame, meaning, source]: [String; 4]| Vector {
        to_radio: direction == "to radio",
        frame,
        meaning,
        source,
    };
    let vectors: Vec<_> = rows(id, "vectors.tsv").into_iter().map(vector).collect();
    assert!(vectors.len() >= 8, "{id} needs 8 or more vectors");
    vectors
}
