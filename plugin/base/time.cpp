// SPDX-License-Identifier: GPL-2.0-or-later
#include "base/time.h"

#include "base/glib_ptr.h"
#include "base/number.h"
#include "base/text.h"

#include <array>

namespace sipgeo {
namespace {

namespace chrono = std::chrono;

/// Whether `text` starts like `pattern`, where 9 stands for any digit.
bool fits(Bytes text, Bytes pattern) {
    return text.size() >= pattern.size() &&
           std::equal(pattern.begin(), pattern.end(), text.begin(),
                      [](char want, char c) { return want == '9' ? is_digit(c) : want == c; });
}

unsigned digits(Bytes text, size_t at, size_t size = 2) {
    return static_cast<unsigned>(parse_unsigned(text.substr(at, size)).value_or(0));
}

std::optional<Time> make_time(unsigned year, unsigned month, unsigned day, Bytes clock) {
    const chrono::year_month_day date{chrono::year(static_cast<int>(year)), chrono::month(month),
                                      chrono::day(day)};
    if (!date.ok() || !fits(clock, "99:99:99"))
        return std::nullopt;
    const unsigned hour = digits(clock, 0);
    const unsigned minute = digits(clock, 3);
    const unsigned second = digits(clock, 6);
    if ((hour > 23 && !clock.starts_with("24:00:00")) || minute > 59 || second > 60)
        return std::nullopt;
    return chrono::sys_days(date) + chrono::hours(hour) + chrono::minutes(minute) + chrono::seconds(second);
}

std::optional<chrono::minutes> zone_offset(Bytes zone) {
    if (zone.empty() || iequals(zone, "Z"))
        return chrono::minutes(0);
    const Bytes amount = zone.substr(1);
    const bool well_formed =
        (amount.size() == 5 && fits(amount, "99:99")) || (amount.size() == 4 && fits(amount, "9999"));
    if (!well_formed || !contains("+-", zone.front()))
        return std::nullopt;
    const unsigned hours = digits(amount, 0);
    const unsigned minutes = digits(amount, amount.size() - 2);
    if (hours > 23 || minutes > 59)
        return std::nullopt;
    const chrono::minutes offset(hours * 60 + minutes);
    return zone.front() == '-' ? -offset : offset;
}

} // namespace

// g_date_time_new_from_iso8601() also takes week dates and the like, and does not say which form it saw.
std::optional<DateTime> parse_date_time(Bytes text) {
    constexpr size_t kClockAt = 11;
    constexpr size_t kFractionAt = 19;
    if (text.size() < kFractionAt || !fits(text, "9999-99-99") || !contains("Tt ", text[kClockAt - 1]))
        return std::nullopt;
    auto time = make_time(digits(text, 0, 4), digits(text, 5), digits(text, 8), text.substr(kClockAt));
    Bytes zone = text.substr(kFractionAt);
    if (time && fits(zone, ".9")) {
        const Bytes fraction = leading(zone.substr(1), is_digit);
        *time += Duration(digits(concat(fraction.substr(0, 6), "00000"), 0, 6));
        zone = after(zone, fraction);
    }
    const auto offset = zone_offset(zone);
    if (!time || !offset)
        return std::nullopt;
    return DateTime{.time = *time - *offset,
                    .has_zone = !zone.empty(),
                    .canonical =
                        text[kClockAt - 1] == 'T' && (zone.empty() || zone == "Z" || contains(zone, ':'))};
}

std::optional<Time> parse_sip_date(Bytes text) {
    static constexpr std::array<Bytes, 12> kMonths{"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                                   "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
    const std::vector<Bytes> words = split(past(text, ','), " \t\r\n");
    if (words.size() != 5 || !made_of(words[2], is_digit) || !iequals(words[4], "GMT"))
        return std::nullopt;
    const auto is_month = [&](Bytes name) { return iequals(name, words[1]); };
    const auto month = static_cast<unsigned>(std::ranges::find_if(kMonths, is_month) - kMonths.begin()) + 1;
    return make_time(digits(words[2], 0, 4), month, digits(words[0], 0), words[3]);
}

std::string format_time(Time time) {
    const auto seconds = chrono::floor<chrono::seconds>(time);
    const Owned<GDateTime, g_date_time_unref> whole(
        g_date_time_new_from_unix_utc(seconds.time_since_epoch().count()));
    if (!whole)
        return "out of range";
    const Owned<GDateTime, g_date_time_unref> exact(g_date_time_add(whole.get(), (time - seconds).count()));
    return Owned<char>(g_date_time_format_iso8601(exact.get())).get();
}

bool is_printable_everywhere(Time time) {
    return time >= Time() && time < chrono::sys_days(chrono::year(3001) / 1 / 1);
}

} // namespace sipgeo
