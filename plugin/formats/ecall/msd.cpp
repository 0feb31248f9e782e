// SPDX-License-Identifier: GPL-2.0-or-later
#include "formats/ecall/msd.h"

#include "base/number.h"
#include "base/text.h"
#include "formats/ecall/bits.h"

#include <bit>
#include <cmath>

namespace sipgeo::ecall {
namespace {

/// Version 2 has the first thirteen.
constexpr auto kVehicleTypes =
    std::to_array<Bytes>({"M1",  "M2", "M3", "N1", "N2", "N3", "L1e", "L2e", "L3e", "L4e", "L5e",  "L6e",
                          "L7e", "O",  "R",  "S",  "T",  "G",  "SA",  "SB",  "SC",  "SD",  "other"});
constexpr size_t kVehicleTypesOfVersion2 = 13;
constexpr Bytes kVinAlphabet = "0123456789ABCDEFGHJKLMNPRSTUVWXYZ";
constexpr size_t kVinLength = 17;

/// Sent in milliarcseconds, above the lowest 32-bit integer.
Number in_degrees(Sent<uint32_t> sent) {
    return {(static_cast<double>(sent.value) - 2147483648.0) / 3'600'000, sent.bytes};
}

/// Reads what follows the version and the length.
class SetReader {
public:
    SetReader(Bytes content, Msd& msd, Findings& findings)
        : bits_(content), msd_(msd), findings_(findings), is_version_2_(msd.version->value == 2) {}

    /// False if the rest cannot be found.
    bool read_vehicle() {
        // Extensions and additional data come after all that is read here.
        bits_.skip(3);
        for (int i = 0; i < 2; ++i)
            recent_positions_ += !is_version_2_ || bits_.flag().value ? 1 : 0;
        has_occupants_ = bits_.flag().value;
        bits_.skip(8);
        for (std::optional<Sent<bool>>* flag : {&msd_.automatic, &msd_.test, &msd_.position_trusted})
            if (const Sent<bool> bit = bits_.flag(); !ran_out())
                *flag = bit;
        return read_type() && read_vin();
    }

    void read_incident() {
        if (const Sent<bool> extended = bits_.flag(); extended.value) {
            give_up(extended.bytes, "The kinds of propulsion have an extension");
            return;
        }
        bits_.skip(static_cast<size_t>(std::popcount(bits_.take(7).value)));
        const Sent<uint32_t> time = bits_.take(32);
        const Sent<uint32_t> lat = bits_.take(32);
        const Sent<uint32_t> lon = bits_.take(32);
        const Sent<uint32_t> direction = bits_.take(8);
        bits_.skip(20 * recent_positions_);
        const Sent<uint32_t> occupants = bits_.take(has_occupants_ ? 8 : 0);
        if (ran_out())
            return;
        if (time.value != 0)
            msd_.time = {Time(std::chrono::seconds(time.value)), time.bytes};
        if (lat.value != UINT32_MAX && lon.value != UINT32_MAX)
            set_position(in_degrees(lat), in_degrees(lon));
        if (direction.value < 180)
            msd_.heading = {2.0 * direction.value, direction.bytes};
        if (has_occupants_ && occupants.value != UINT8_MAX)
            msd_.occupants = occupants;
    }

    [[nodiscard]] bool ran_out() const { return bits_.ran_out(); }

private:
    /// Always false, so that a step can end with it.
    bool give_up(Bytes bytes, Bytes why) {
        findings_.add(Rule::MsdUnreadable, bytes, concat(why, ", so the position is not read"));
        return false;
    }

    bool read_type() {
        if (const Sent<bool> extended = bits_.flag(); extended.value)
            return give_up(extended.bytes, "The vehicle type is an extension");
        const Sent<uint32_t> type = bits_.take(is_version_2_ ? 4 : 5);
        if (ran_out())
            return false;
        if (type.value >= (is_version_2_ ? kVehicleTypesOfVersion2 : kVehicleTypes.size()))
            return give_up(type.bytes, concat("There is no vehicle type ", type.value));
        msd_.vehicle_type = {std::string(kVehicleTypes.at(type.value)), type.bytes};
        return true;
    }

    bool read_vin() {
        Text vin;
        while (vin.value.size() < kVinLength) {
            const Sent<uint32_t> index = bits_.take(6);
            if (ran_out())
                return false;
            if (index.value >= kVinAlphabet.size())
                return give_up(index.bytes, "The VIN has a character outside its alphabet");
            vin.bytes = vin.value.empty() ? index.bytes : through(vin.bytes, index.bytes);
            vin.value += kVinAlphabet[index.value];
        }
        msd_.vin = std::move(vin);
        return true;
    }

    void set_position(Number lat, Number lon) {
        msd_.lat = lat;
        msd_.lon = lon;
        if (std::abs(lat.value) > 90 || std::abs(lon.value) > 180)
            return findings_.add(Rule::MsdUnreadable, through(lat.bytes, lon.bytes),
                                 concat("The position ", format_rounded(lat.value, 6), ", ",
                                        format_rounded(lon.value, 6), " is not on Earth"));
        // Within a metre of 0, 0, as for PIDF-LO.
        constexpr double kPlaceholder = 1e-5;
        if (std::abs(lat.value) < kPlaceholder && std::abs(lon.value) < kPlaceholder)
            return;
        geo::Shape point;
        point.centre = {lat.value, lon.value, std::nullopt};
        msd_.region.emplace(std::move(point));
        if (!msd_.position_trusted->value)
            findings_.add(Rule::MsdUntrusted, msd_.position_trusted->bytes);
    }

    Bits bits_;
    Msd& msd_;
    Findings& findings_;
    bool is_version_2_;
    size_t recent_positions_ = 0;
    bool has_occupants_ = false;
};

/// Whether what lies beyond the set is just what turning each LF into CR LF would push out.
bool was_stretched(Bytes content, Bytes surplus) {
    size_t line_ends = 0;
    for (size_t at = content.find("\r\n"); at != Bytes::npos; at = content.find("\r\n", at + 1))
        ++line_ends;
    return line_ends > 0 && line_ends == surplus.size();
}

} // namespace

Msd read(Bytes bytes, bool cut, Findings& findings) {
    Msd msd;
    msd.bytes = bytes;
    Bits head(bytes);
    if (const Sent<uint32_t> version = head.take(8); !head.ran_out())
        msd.version = version;
    if (msd.version && msd.version->value != 2 && msd.version->value != 3) {
        findings.add(Rule::MsdUnreadable, msd.version->bytes,
                     concat("The data set has version ", msd.version->value, "; only 2 and 3 are read"));
        return msd;
    }
    // A length that starts with 11 is of 16 KiB or more, and is so here too.
    const Sent<uint32_t> length = head.take(head.flag().value ? 15 : 7);
    if (head.ran_out()) {
        if (!cut)
            findings.add(Rule::MsdShort, bytes, "The data set ends before its length");
        return msd;
    }

    const Bytes content = after(bytes, length.bytes).substr(0, length.value);
    const bool is_short = content.size() < length.value;
    SetReader reader(content, msd, findings);
    // Bytes may be missing from the middle, and then other bits would pass for the position.
    const bool is_stretched = was_stretched(content, after(bytes, content));
    if (reader.read_vehicle() && !is_short && !cut && !is_stretched)
        reader.read_incident();
    if (is_stretched)
        findings.add(Rule::MsdUnreadable, bytes,
                     "The data set is longer than it says by one byte for each CR LF in it, as if a hop took "
                     "it for text; so its position is not read");
    if (!cut && is_short)
        findings.add(Rule::MsdShort, bytes,
                     concat("The data set has ", content.size(), " of its ", length.value,
                            " bytes, so its position is not read"));
    else if (!cut && reader.ran_out())
        findings.add(Rule::MsdShort, bytes,
                     concat("The data set's ", length.value, " bytes end before its fields do"));
    return msd;
}

} // namespace sipgeo::ecall
