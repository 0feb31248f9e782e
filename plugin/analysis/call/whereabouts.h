// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/message/message.h"

namespace sipgeo {

/// The location of a LoST query.
struct QueriedPlace {
    std::optional<location::Region> region;
    /// The elements of its address, with their values.
    std::vector<std::pair<location::CivicType, std::string>> address;
    /// Of the region, or else the address.
    std::string description;
};

/// Every position and address that a call has held or fetched. A router may ask about any of them.
class Whereabouts {
public:
    /// From the closest to the farthest.
    enum class Fit : uint8_t {
        /// The same centre, or the same address.
        Same,
        /// It may stand for one: a point in a shape, or an address that contradicts nothing.
        Near,
        /// There is nothing of its kind to compare it with.
        Unknown,
        /// It would be Same or Near with latitude and longitude exchanged.
        Swapped,
        Other,
    };

    void add(const Message& message);
    void note_missing() { complete_ = false; }
    [[nodiscard]] Fit fit(const QueriedPlace& place) const;
    /// Fit::Same, without the cost of the rest.
    [[nodiscard]] bool has(const QueriedPlace& place) const;

private:
    struct Spot {
        double lat = 0;
        double lon = 0;
        double uncertainty = 0;

        bool operator==(const Spot&) const = default;
    };
    using Address = std::vector<std::pair<location::CivicType, uint32_t>>;

    void add(const location::Region& region);
    void add(const location::Place& place);
    template <class T>
    void remember(std::vector<T>& known, T item);
    [[nodiscard]] bool is_near(double lat, double lon, double uncertainty) const;

    std::vector<Spot> spots_;
    std::vector<Address> addresses_;
    /// None was too many, and none was a shape that could not be read.
    bool complete_ = true;
};

} // namespace sipgeo
