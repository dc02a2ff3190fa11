//! Finding the states of a table that no word tells apart.

mod hopcroft;

pub(crate) use hopcroft::hopcroft;
