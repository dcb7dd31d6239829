// Words that say what a column is measured in, as opposed to what it is called.
const SYMBOL =
  /^([[(].*[\])]|[-%°]|%\s?RH|[°º]?\s?[CF]|[pnµμumcdhkMG]?(s|m|g|V|A|W|Wh|N|Nm|Pa|Hz|J|K|l|L|bar|ohm|Ω|mol|rad)|min|dBm?|[a-zA-Z°µ]{1,4}\^?[23²³]?\/[a-z]{1,3}\^?[23²³]?)$/;
const SPELLED =
  /^((milli|micro|nano|centi|kilo)?(sec(ond)?|volt|amp(ere)?|watt|met(er|re)|gram|newton|pascal|joule|ohm)s?|(minute|radian|count|unit)s?|deg(rees?)?[ _]?[CF]?|celsius|fahrenheit|kelvin|hertz|percent|unitless|lux|rpm|ppm|ppb|psi)$/i;
/** Some programs give a format or a type where others give a unit. */
const FORMAT = /^([ymdhs]{2,4}([-/.: ][ymdhs]{2,4})+|(float|u?int)\d*|double|integer|string)$/i;

export function isUnit(text: string): boolean {
  return SYMBOL.test(text) || SPELLED.test(text) || FORMAT.test(text);
}
