// SPDX-License-Identifier: GPL-2.0-or-later
#include "tests/support/exercise.h"

#include "base/limits.h"
#include "base/number.h"
#include "base/text.h"
#include "display/message_view.h"
#include "report/call_table.h"
#include "report/geojson.h"
#include "report/tally.h"

#include <stdexcept>

namespace sipgeo::test {
namespace {

void promise(bool kept, Bytes what) {
    if (!kept)
        throw std::logic_error(concat("broken promise: ", what));
}

struct AsText {
    std::string operator()(std::monostate) const { return {}; }
    std::string operator()(Bytes text) const { return std::string(text); }
    std::string operator()(uint32_t number) const { return concat(number); }
    std::string operator()(uint64_t number) const { return concat(number); }
    std::string operator()(bool flag) const { return flag ? "true" : "false"; }
    std::string operator()(Time time) const { return format_time(time); }
    std::string operator()(Duration span) const { return concat(span.count()); }
    std::string operator()(double number) const {
        promise(std::isfinite(number), "numbers are finite");
        return format_significant(number);
    }
};

/// Wireshark asserts on a value of another type than its field's.
bool fits(const display::FieldValue& value, FieldType type) {
    using enum FieldType;
    switch (type) {
    case Protocol:
    case Branch:
        return std::holds_alternative<std::monostate>(value);
    case String:
    case Url:
        return std::holds_alternative<Bytes>(value);
    case Double:
        return std::holds_alternative<double>(value);
    case Bool:
        return std::holds_alternative<bool>(value);
    case AbsoluteTime:
        return std::holds_alternative<Time>(value);
    case RelativeTime:
        return std::holds_alternative<Duration>(value);
    default:
        return std::holds_alternative<uint32_t>(value);
    case FieldType::Uint64:
        return std::holds_alternative<uint64_t>(value);
    }
}

void check(const display::Item& item, const Analysis& analysis, const std::string& value) {
    const auto holds_it = [&](const Buffers::Buffer& buffer) { return encloses(buffer.data, item.bytes); };
    promise(item.bytes.empty() || encloses(analysis.message.bytes(), item.bytes) ||
                std::ranges::any_of(analysis.message.buffers.all(), holds_it),
            "ranges lie in a data source");
    promise(fits(item.value, info(item.field).type), "values have their field's type");
    promise(printable(value) == value && printable(item.label) == item.label, "text is printable");
    promise(item.label.size() < 240 && item.depth < 15, "labels and depth fit");
}

} // namespace

Strings Dissected::operator[](const std::string& name) const {
    const auto found = fields.find(name);
    return found == fields.end() ? Strings() : found->second;
}

Strings Dissected::findings() const {
    Strings names = (*this)["sipgeo.finding"];
    std::ranges::sort(names);
    return names;
}

Packet packet(Frame frame, Bytes source, Bytes destination) {
    using namespace std::chrono;
    return {frame,
            sys_days(2026y / March / 14) + 9h + 27min,
            {Address::parse(source), 5060},
            {Address::parse(destination), 5060}};
}

Dissected show(const Analysis& analysis) {
    Dissected dissected;
    if (!analysis.is_relevant())
        return dissected;
    display::Tree tree(limits::kTreeItemsPerFrame);
    display::show_message(tree, analysis);
    for (const display::Item& item : tree.items()) {
        std::string value = std::visit(AsText(), item.value);
        check(item, analysis, value);
        dissected.fields[info(item.field).name].push_back(std::move(value));
        if (item.rule)
            dissected.texts.emplace_back(item.label);
    }
    for (const char* name :
         {"sipgeo.uri", "sipgeo.scheme", "sipgeo.by", "sipgeo.source", "sipgeo.trust", "sipgeo.validity"})
        promise(dissected[name].size() == analysis.message.values.size(), "lists line up");
    promise(dissected["sipgeo.data.type"].size() == analysis.message.data.size(), "each block has one type");
    const auto is_of_pidf = [](const display::Item& item) {
        return (item.rule ? info(*item.rule).protocol : info(item.field).protocol) == Protocol::pidflo;
    };
    promise(analysis.message.has_location() || std::ranges::none_of(tree.items(), is_of_pidf),
            "only a location has PIDF-LO's fields and findings");
    if (const location::Region* region = analysis.verdicts.claims.best_region())
        promise(std::abs(region->measures.centroid.lat) <= 90 &&
                    std::abs(region->measures.centroid.lon) <= 180,
                "the best position is on Earth");
    return dissected;
}

Dissected show(Bytes message, size_t uncaptured) {
    // A copy of its own size lets AddressSanitizer see a read past the end.
    const std::vector<char> bytes(message.begin(), message.end());
    Capture capture{Settings()};
    const auto analysis = capture.add_sip({Bytes(bytes.data(), bytes.size()), uncaptured}, packet(1));
    if (analysis)
        return show(*analysis);
    const auto http = http::read_message({Bytes(bytes.data(), bytes.size()), uncaptured});
    const auto answer = http ? capture.add_http(*http, packet(1), 1) : nullptr;
    return answer ? show(*answer) : Dissected();
}

void exercise(Bytes message) {
    static const Settings settings({.trusted_networks = "192.0.2.0/24", .realm_keys = "opa=00"});
    Capture capture(settings);
    report::Calls calls;
    // One input in four gets a second pass, and a second hop that is the first cut short. The rest are
    // spared that, so that a fuzzer gets through more of them.
    const bool thorough = message.size() % 4 == 0;
    const Payload whole{message};
    const Payload cut{message.substr(0, thorough ? message.size() * 7 / 8 : 0), message.size() / 8};
    for (const auto& [payload, hop] :
         {std::pair(whole, packet(1)), std::pair(cut, packet(2, "192.0.2.10", "192.0.2.20"))}) {
        const auto analysis = capture.add_sip(payload, hop);
        if (!analysis || !analysis->is_relevant())
            continue;
        const Dissected dissected = show(*analysis);
        promise(!thorough ||
                    dissected.fields == show(*capture.revisit_sip(payload, hop, analysis->placement)).fields,
                "a second pass shows the same");
        calls.add(*analysis);
        for (const report::Tick& tick : report::tally(*analysis))
            promise(printable(tick.name) == tick.name, "statistics are printable");
    }
    if (const auto http = http::read_message(whole))
        if (const auto analysis = capture.add_http(*http, packet(3), 1))
            show(*analysis);

    const auto check_text = [](Bytes text) {
        promise(g_utf8_validate_len(text.data(), text.size(), nullptr) != FALSE, "reports are UTF-8");
    };
    report::write_geojson(calls, check_text);
    report::write_call_table(calls, "", check_text);
}

} // namespace sipgeo::test
