// SPDX-License-Identifier: GPL-2.0-or-later
#include "formats/pidf/methods.h"

#include "base/text.h"

namespace sipgeo::pidf {
namespace {

constexpr Bytes kMethods =
    "A-GNSS A-GPS AOA best-guess Cell DBH DBH2 DBH_HELO Derived Derived-RevGeo DerivedRevGeo-LVF "
    "Device-Assisted_A-GPS Device-Assisted_EOTD Device-Based_A-GPS Device-Based_EOTD DHCP E-CID ELS-BLE "
    "ELS-WiFi GNSS GPS Handset_AFLT Handset_BLE Handset_EFLT Handset_WiFi Hybrid_A-GPS hybridAGPS_AFLT "
    "hybridCellSector_AFLT hybridCellSector_AGPS hybridOTDOA_A-GNSS hybridOTDOA_AGPS "
    "hybridRFPatternMatch_AGPS hybridTDOA_A-GNSS hybridTDOA_AOA hybridTDOA_AGPS hybridTDOA_AGPS_AOA "
    "hybridWiFi_AGPS IPDL LLDP-MED Manual Manual-FIXED Manual-RESD MBS MPL NEAD-BLE NEAD-WiFi "
    "networkRFFingerprinting networkTDOA networkTOA NMR OTDOA Proximity RFID RSSI RSSI-RTT RTT TA "
    "TA-NMR Triangulation UTDOA Wiremap 802.11 ";

} // namespace

bool is_registered_method(Bytes token) {
    static const std::vector<Bytes> methods = split(kMethods, " ");
    return std::ranges::any_of(methods, [token](Bytes method) { return iequals(method, token); });
}

} // namespace sipgeo::pidf
