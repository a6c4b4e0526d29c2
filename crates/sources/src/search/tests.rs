//! Waiting, on a paused clock, so that times are exact and a busy machine changes nothing.

use std::sync::{Arc, Mutex};

use futures_util::future::BoxFuture;
use shelfcite_codes::Kind;
use shelfcite_csl::Item;
use shelfcite_store::Database;
use tokio::time::{sleep, timeout};

use super::*;
use crate::guard::Guard;
use crate::lookup::Note;
use crate::net::Pacer;
use crate::settings::{SourceSettings, Table};
use crate::source::Source;

/// How a pretend source behaves: the milliseconds that it takes, and what it then says.
#[derive(Clone, Copy)]
enum Act {
    Hit(u64),
    Miss(u64),
    Fail(u64),
    Panic,
}

#[derive(Clone)]
struct Pretend {
    act: Arc<Mutex<Act>>,
    asked: Arc<Mutex<Vec<Instant>>>,
    pacer: Arc<Pacer>,
}

impl Source for Pretend {
    fn answers(&self, _: Kind) -> bool {
        true
    }

    fn ask<'a>(&'a self, _: &'a Identifier) -> BoxFuture<'a, Answer> {
        Box::pin(async {
            self.pacer.take_turn().await;
            self.asked.lock().unwrap().push(Instant::now());
            let mut item = Item::new("map");
            item.set_text("title", "Mud");
            let act = *self.act.lock().unwrap();
            let (time, answer) = match act {
                Act::Hit(time) => (time, Ok(vec![Hit::new(item)])),
                Act::Miss(time) => (time, Ok(Vec::new())),
                Act::Fail(time) => (time, Err(Fault::too_slow())),
                Act::Panic => panic!("a pretend bug"),
            };
            sleep(Duration::from_millis(time)).await;
            answer
        })
    }
}

struct Rig {
    remotes: Vec<Remote>,
    sources: Vec<Pretend>,
}

impl Rig {
    fn new(acts: &[Act]) -> Self {
        Self::with(acts, Duration::ZERO, None)
    }

    /// The sources are named "0", "1" and so on.
    fn with(acts: &[Act], interval: Duration, cache_days: Option<u32>) -> Self {
        let database = Database::temporary().unwrap();
        let pairs = acts.iter().enumerate().map(|(position, &act)| {
            let name = position.to_string();
            let settings = SourceSettings(Table {
                url: Some(format!("http://{name}.test").try_into().unwrap()),
                name: Some(name.clone()),
                cache_days,
                ..Table::default()
            });
            let pacer = Arc::new(Pacer::new(interval));
            let source = Pretend {
                act: Arc::new(act.into()),
                asked: Arc::default(),
                pacer: pacer.clone(),
            };
            let mut remote = Remote::new(&settings, &database, None, false).unwrap();
            let guard = Guard::new(
                &name,
                Box::new(source.clone()),
                pacer,
                remote.memory.clone(),
                4,
            );
            remote.guard = Some(Arc::new(guard));
            (remote, source)
        });
        let (remotes, sources) = pairs.unzip();
        Self { remotes, sources }
    }

    async fn search(&self, kind: Kind, number: usize) -> Lookup {
        let identifier = Identifier::new(kind, number.to_string());
        Search::run(&identifier, Ok(Vec::new()), &self.remotes, Instant::now()).await
    }

    /// Who answered and when, as "1 at 2500"; or "404 at …" or "503 at …".
    async fn timed(&self, number: usize) -> String {
        let start = Instant::now();
        let lookup = self.search(Kind::Isbn, number).await;
        let who = match lookup.matches.first() {
            Some(found) if found.notes == [Note::Stale] => "stale",
            Some(found) => &found.source,
            None if lookup.failures.is_empty() => "404",
            None => "503",
        };
        format!("{who} at {}", start.elapsed().as_millis())
    }

    fn calls(&self) -> Vec<usize> {
        self.sources
            .iter()
            .map(|source| source.asked.lock().unwrap().len())
            .collect()
    }

    fn change(&self, position: usize, act: Act) {
        *self.sources[position].act.lock().unwrap() = act;
    }
}

const FOR_EVER: Act = Act::Fail(60_000);

#[tokio::test(start_paused = true)]
async fn sources_are_asked_in_order_until_one_has_it() {
    let rig = Rig::new(&[Act::Miss(100), Act::Panic, Act::Hit(100), Act::Hit(1)]);
    assert_eq!(
        (rig.timed(1).await, rig.calls()),
        ("2 at 200".into(), vec![1, 1, 1, 0])
    );
}

#[tokio::test(start_paused = true)]
async fn a_better_source_is_worth_a_short_wait() {
    assert_eq!(
        Rig::new(&[Act::Hit(1900), Act::Hit(10)]).timed(1).await,
        "0 at 1900"
    );
}

#[tokio::test(start_paused = true)]
async fn the_deadline_holds_however_many_sources_hang() {
    let rig = Rig::new(&[FOR_EVER; 9]);
    assert_eq!(
        (rig.timed(1).await, rig.calls()),
        ("503 at 4400".into(), vec![1; 9])
    );
    let rig = Rig::new(&[FOR_EVER, FOR_EVER, FOR_EVER, FOR_EVER, Act::Hit(900)]);
    assert_eq!(rig.timed(1).await, "4 at 3400");
    assert_eq!(
        Rig::new(&[FOR_EVER, Act::Miss(10)]).timed(1).await,
        "503 at 4400"
    );
}

#[tokio::test(start_paused = true)]
async fn a_dead_source_delays_one_lookup_then_rests_then_is_tried_again() {
    let rig = Rig::new(&[Act::Fail(4000), Act::Hit(10)]);
    assert_eq!(rig.timed(1).await, "1 at 2500");
    assert_eq!([rig.timed(2).await, rig.timed(3).await], ["1 at 260"; 2]);
    sleep(Duration::from_secs(4)).await;
    assert_eq!(
        (rig.timed(4).await, rig.calls()),
        ("1 at 10".into(), vec![3, 4])
    );

    rig.change(0, Act::Hit(20));
    sleep(Duration::from_secs(5)).await;
    assert_eq!(rig.timed(5).await, "0 at 20");
}

#[tokio::test(start_paused = true)]
async fn a_late_answer_is_saved_for_the_next_try() {
    let rig = Rig::new(&[Act::Hit(6000)]);
    assert_eq!(rig.timed(1).await, "503 at 4400");
    sleep(Duration::from_secs(2)).await;
    assert_eq!(
        (rig.timed(1).await, rig.calls()),
        ("0 at 0".into(), vec![1])
    );
}

#[tokio::test(start_paused = true)]
async fn a_saved_hit_is_not_held_up_by_a_better_source() {
    let rig = Rig::new(&[Act::Fail(10), Act::Hit(10)]);
    assert_eq!(rig.timed(1).await, "1 at 20");
    rig.change(0, Act::Hit(500));
    assert_eq!(rig.timed(1).await, "1 at 0");
    sleep(Duration::from_secs(1)).await;
    assert_eq!(rig.timed(1).await, "0 at 0");
}

#[tokio::test(start_paused = true)]
async fn a_stale_hit_stands_in_for_a_source_that_hangs() {
    let rig = Rig::with(&[Act::Hit(10)], Duration::ZERO, Some(0));
    assert_eq!(rig.timed(1).await, "0 at 10");
    rig.change(0, FOR_EVER);
    assert_eq!(
        [rig.timed(1).await, rig.timed(1).await],
        ["stale at 2500", "stale at 250"]
    );
}

#[tokio::test(start_paused = true)]
async fn a_shared_call_survives_its_first_caller() {
    let rig = Rig::new(&[Act::Hit(1000)]);
    let impatient = timeout(Duration::from_millis(300), rig.timed(1));
    let later = async {
        sleep(Duration::from_millis(100)).await;
        rig.timed(1).await
    };
    let (impatient, later) = tokio::join!(impatient, later);
    assert!(impatient.is_err());
    assert_eq!((later, rig.calls()), ("0 at 900".into(), vec![1]));
}

#[tokio::test(start_paused = true)]
async fn a_crowd_spreads_over_the_sources_within_their_limits() {
    let interval = Duration::from_millis(100);
    let rig = Rig::with(&[Act::Hit(200); 3], interval, None);
    let answers = join_all((0..300).map(|number| rig.timed(number))).await;
    let refused_at_once = answers
        .iter()
        .filter(|answer| *answer == "503 at 0")
        .count();
    let found = answers
        .iter()
        .filter(|answer| !answer.starts_with("503"))
        .count();
    // Three sources at ten a second can answer 126 within the deadline.
    assert!(
        found >= 115 && refused_at_once >= 160,
        "{found} found, {refused_at_once} refused"
    );
    for source in &rig.sources {
        let asked = source.asked.lock().unwrap();
        assert!(asked.windows(2).all(|pair| pair[1] - pair[0] >= interval));
    }
}

#[tokio::test(start_paused = true)]
async fn a_public_source_gets_no_barcode_even_if_it_would_answer() {
    let rig = Rig::new(&[Act::Hit(0)]);
    assert_eq!(
        (rig.search(Kind::Item, 1).await.matches.len(), rig.calls()),
        (0, vec![0])
    );
}
