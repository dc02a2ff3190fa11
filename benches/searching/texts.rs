//! The texts to search: the shared ones, or else made-up ones of the same kind.

use fastrand::Rng;

use crate::common::shared_data;

const MADE_UP_BYTES: usize = 1 << 20;

#[derive(Clone, Copy)]
pub enum Text {
    English,
    Russian,
    Log,
}

impl Text {
    pub const ALL: [Self; 3] = [Self::English, Self::Russian, Self::Log];

    /// The text, and whether it is real.
    pub fn load(self) -> (String, bool) {
        let file = match self {
            Self::English => "text/subtitles-en.txt",
            Self::Russian => "text/subtitles-ru.txt",
            Self::Log => "text/access.log",
        };
        match shared_data(file).and_then(|path| std::fs::read_to_string(path).ok()) {
            Some(text) => (text, true),
            None => (self.make_up(), false),
        }
    }

    fn make_up(self) -> String {
        let rng = &mut Rng::with_seed(6);
        let mut text = String::new();
        while text.len() < MADE_UP_BYTES {
            text += &match self {
                Self::English => {
                    sentence(rng, ENGLISH, &["Sherlock Holmes", "John Watson", "Irene Adler"])
                }
                Self::Russian => sentence(rng, RUSSIAN, &["Шерлок Холмс", "Джон Уотсон"]),
                Self::Log => request(rng),
            };
        }
        text
    }
}

const ENGLISH: &str = "I you the a to it is that and of we was not for what know have this here \
    there So He She Well going nothing think right tomorrow remember because little would café";
const RUSSIAN: &str = "я ты не что в и это на с он мы как Да Нет Хорошо здесь знаю только когда \
    сейчас почему человек говорить пожалуйста";

fn sentence(rng: &mut Rng, words: &str, names: &[&str]) -> String {
    let words: Vec<&str> = words.split(' ').collect();
    let chosen = (0..rng.usize(2..12)).map(|_| {
        let from = if rng.usize(..200) == 0 { names } else { &words };
        from[rng.usize(..from.len())]
    });
    chosen.collect::<Vec<_>>().join(" ") + ".\n"
}

fn request(rng: &mut Rng) -> String {
    let [a, b, c] = [(); 3].map(|()| rng.u8(..));
    let page: String = (0..rng.usize(4..40)).map(|_| rng.lowercase()).collect();
    let contact = if rng.usize(..50) == 0 { "; robot@example.org" } else { "" };
    format!(
        "10.{a}.{b}.{c} - - [17/May/2015:18:05:04 +0000] \"GET /{page}.html HTTP/1.1\" 200 {} \"-\" \
         \"Mozilla/5.0 (X11; Linux x86_64{contact}) Gecko/20100101 Firefox/27.0\"\n",
        rng.u16(..)
    )
}
