//! A bar chart of speeds as multiples of `regex`'s, for the manual.

use std::fmt::Write;

/// Writes the chart to `$NERODE_CHARTS/name.svg`, if that is set. Each row has a ratio for each series.
pub fn write(name: &str, title: &str, series: &[&str], rows: &[(String, Vec<Option<f64>>)]) {
    const COLOURS: [&str; 4] = ["#1b5fa8", "#8db8e3", "#c77700", "#767676"];
    const LEFT: f64 = 190.0;
    const WIDTH: f64 = 500.0;
    let Some(folder) = std::env::var_os("NERODE_CHARTS") else { return };
    let highest = rows
        .iter()
        .flat_map(|(_, ratios)| ratios)
        .flatten()
        .fold(1.0, |high: f64, &ratio| high.max(ratio));
    let pitch = 12 * series.len() + 10;
    let bottom = 62 + pitch * rows.len();

    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 740 {}\" width=\"740\" font-family=\"sans-serif\" font-size=\"13\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n<text x=\"12\" y=\"22\" font-weight=\"bold\">{title}</text>\n",
        bottom + 20
    );
    let mut add = |element: String| writeln!(svg, "{element}").expect("a string takes any text");
    for (index, (label, colour)) in series.iter().zip(COLOURS).enumerate() {
        let x = LEFT + 125.0 * index as f64;
        add(format!(
            "<rect x=\"{x}\" y=\"35\" width=\"11\" height=\"11\" fill=\"{colour}\"/><text x=\"{}\" y=\"45\">{label}</text>",
            x + 16.0
        ));
    }
    let one = LEFT + WIDTH / highest;
    add(format!(
        "<path d=\"M{one:.1} 56V{bottom}\" stroke=\"#ccc\"/><text x=\"{one:.1}\" y=\"{}\" text-anchor=\"middle\">regex</text>",
        bottom + 12
    ));
    for (row, (label, ratios)) in rows.iter().enumerate() {
        let top = 62 + pitch * row;
        add(format!(
            "<text x=\"{}\" y=\"{}\" text-anchor=\"end\">{}</text>",
            LEFT - 8.0,
            top + pitch / 2,
            label.replace('`', "")
        ));
        for ((ratio, colour), y) in ratios.iter().zip(COLOURS).zip((top..).step_by(12)) {
            let Some(ratio) = ratio else { continue };
            let width = WIDTH * ratio / highest;
            add(format!(
                "<rect x=\"{LEFT}\" y=\"{y}\" width=\"{width:.1}\" height=\"10\" fill=\"{colour}\"/>"
            ));
            add(format!(
                "<text x=\"{:.1}\" y=\"{}\" font-size=\"10\">{ratio:.1}×</text>",
                (LEFT + width).max(one) + 4.0,
                y + 9
            ));
        }
    }
    std::fs::write(
        std::path::Path::new(&folder).join(name).with_extension("svg"),
        svg + "</svg>\n",
    )
    .expect("the folder is writable");
}
