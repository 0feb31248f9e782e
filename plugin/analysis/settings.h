// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/address.h"

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace sipgeo {

inline constexpr const char* kDefaultEmergencyNumbers = "112,911";

/// The preferences as the user typed them.
struct Preferences {
    std::string trusted_networks{};
    std::string trusted_hosts{};
    std::string emergency_numbers = kDefaultEmergencyNumbers;
    std::string realm_keys{};

    bool operator==(const Preferences&) const = default;
};

/// Where an address stands with respect to trusted_networks.
enum class Side : uint8_t { Unknown, Inside, Outside };

class Settings {
public:
    explicit Settings(const Preferences& preferences = {});

    /// A line for each entry that could not be read. None of them holds a key.
    [[nodiscard]] const std::vector<std::string>& problems() const { return problems_; }

    [[nodiscard]] bool has_trusted_networks() const { return networks_.has_value(); }
    [[nodiscard]] Side side_of(const std::optional<Address>& address) const;
    /// True for every name while trusted_hosts is not set.
    [[nodiscard]] bool admits_host(Bytes name) const;
    [[nodiscard]] bool is_emergency_number(Bytes number) const;
    /// Null if the operator has none.
    [[nodiscard]] const std::string* realm_key(Bytes operator_id) const;

private:
    // A list with no readable entry is still set: it then trusts nothing.
    std::optional<std::vector<Network>> networks_;
    /// In lower case. One that starts with a dot stands for every name below it.
    std::optional<std::vector<std::string>> hosts_;
    std::vector<std::string> numbers_;
    std::map<std::string, std::string> keys_;
    std::vector<std::string> problems_;
};

} // namespace sipgeo
