//! Band edges, and what a transmission near one is told.

use rigtab_engine::band_plan::{BandPlan, Hazard, Span};
use rigtab_engine::bands::Band;
use rigtab_engine::channel::Mode;
use rigtab_engine::operating::SwrPlan;
use rigtab_engine::sheet::Region;
use rigtab_engine::standard;

#[test]
fn every_line_is_read_and_lies_in_one_band() {
    let lines = include_str!("../../crates/engine/src/band_plan/plans.tsv");
    for region in Region::ALL {
        let plan = BandPlan::of(Some(region.id));
        let own = lines
            .lines()
            .filter(|line| !line.starts_with('#') && line.contains(region.id));
        assert_eq!(plan.allocations.len(), own.count(), "{}", region.id);
        let segments: Vec<_> = plan
            .allocations
            .iter()
            .flat_map(|it| &it.segments)
            .collect();
        assert!(segments.is_sorted_by(|one, next| one.span.high <= next.span.low));
        for Span { low, high } in segments.iter().map(|it| it.span) {
            assert!(low < high && Band::amateur(low).is_some(), "{low}");
            assert_eq!(Band::amateur(low), Band::amateur(high));
        }
    }
}

#[test]
fn a_signal_is_judged_by_what_it_takes_up() {
    let crosses = |edge| Some(Hazard::Crosses { edge });
    for (region, dial, mode, hazard) in [
        ("europe", 14_349_500, Mode::Usb, crosses(14_350_000)),
        ("europe", 14_347_000, Mode::Usb, None),
        ("europe", 14_349_500, Mode::Lsb, None),
        ("europe", 14_349_500, Mode::Cw, None),
        ("europe", 7_001_000, Mode::Lsb, crosses(7_000_000)),
        ("europe", 7_250_000, Mode::Lsb, Some(Hazard::Outside)),
        ("north-america", 7_250_000, Mode::Lsb, None),
        ("north-america", 5_330_500, Mode::Usb, None),
        ("uk", 5_357_000, Mode::DataUsb, crosses(5_358_000)),
        ("japan", 3_590_000, Mode::Cw, Some(Hazard::Outside)),
        ("australia", 147_995_000, Mode::Fm, crosses(148_000_000)),
    ] {
        let plan = BandPlan::of(Some(region));
        assert_eq!(plan.hazard(dial, dial, mode), hazard, "{region} {dial}");
    }
    let anywhere = BandPlan::of(None);
    assert_eq!(
        anywhere.hazard(14_349_500, 14_349_500, Mode::Usb),
        crosses(14_350_000)
    );
    assert_eq!(
        anywhere.hazard(14_200_000, 7_100_000, Mode::Usb),
        Some(Hazard::OtherBand)
    );
}

#[test]
fn a_regions_calling_frequencies_are_inside_its_bands() {
    for &region in Region::ALL {
        let plan = BandPlan::of(Some(region.id));
        let topics =
            standard::topics(Some(region)).filter(|it| ["calling", "60m", "aprs"].contains(&it.id));
        for row in topics.flat_map(|topic| topic.rows(Some(region))) {
            let hertz = row.channel.frequency;
            assert!(
                plan.segment_at(hertz + 1_000).is_some(),
                "{} {hertz}",
                region.id
            );
        }
    }
}

#[test]
fn the_view_holds_the_frequency_wherever_it_is() {
    for plan in [
        BandPlan::of(None),
        BandPlan::of(Some("japan")),
        BandPlan::of(Some("uk")),
    ] {
        for hertz in (0..500_000_000).step_by(49_999) {
            let view = plan.view(hertz);
            assert!(view.holds(hertz) && view.holds(view.at(0.5)), "{hertz}");
        }
    }
}

#[test]
fn an_swr_plot_stays_inside_the_band() {
    let plan = |region, low, high| SwrPlan::new(&BandPlan::of(region), Span { low, high });
    let whole = plan(Some("europe"), 7_000_000, 7_200_000).unwrap();
    assert_eq!(
        [whole.points()[0], whole.points()[20]],
        [7_003_000, 7_197_000]
    );
    assert!(plan(Some("europe"), 7_000_000, 7_300_000).is_err());
    assert!(plan(Some("japan"), 3_500_000, 3_805_000).is_err());
    assert!(plan(Some("uk"), 5_354_000, 5_358_000).is_err());
    let beside_beacons = plan(Some("europe"), 14_090_000, 14_110_000).unwrap();
    assert!(
        beside_beacons
            .points()
            .iter()
            .all(|it| it.abs_diff(14_100_000) >= 4_000)
    );
    assert!(plan(None, 7_000_000, 7_200_000).is_err());
}

#[test]
fn a_band_holds_its_edges_and_nothing_beyond_them() {
    for band in Band::all_amateur() {
        let (low, high) = band.edges();
        assert_eq!([low, high].map(Band::amateur), [Some(band); 2]);
        assert_eq!([low - 1, high + 1000].map(Band::amateur), [None; 2]);
    }
    assert_eq!([0, 121_500_000, u64::MAX].map(Band::amateur), [None; 3]);
}
