// SPDX-License-Identifier: GPL-2.0-or-later
#include "pidf/registries.h"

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

constexpr Bytes kCountries =
    "AD AE AF AG AI AL AM AO AQ AR AS AT AU AW AX AZ BA BB BD BE BF BG BH BI BJ BL BM BN BO BQ BR BS BT "
    "BV BW BY BZ CA CC CD CF CG CH CI CK CL CM CN CO CR CU CV CW CX CY CZ DE DJ DK DM DO DZ EC EE EG EH "
    "ER ES ET FI FJ FK FM FO FR GA GB GD GE GF GG GH GI GL GM GN GP GQ GR GS GT GU GW GY HK HM HN HR HT "
    "HU ID IE IL IM IN IO IQ IR IS IT JE JM JO JP KE KG KH KI KM KN KP KR KW KY KZ LA LB LC LI LK LR LS "
    "LT LU LV LY MA MC MD ME MF MG MH MK ML MM MN MO MP MQ MR MS MT MU MV MW MX MY MZ NA NC NE NF NG NI "
    "NL NO NP NR NU NZ OM PA PE PF PG PH PK PL PM PN PR PS PT PW PY QA RE RO RS RU RW SA SB SC SD SE SG "
    "SH SI SJ SK SL SM SN SO SR SS ST SV SX SY SZ TC TD TF TG TH TJ TK TL TM TN TO TR TT TV TW TZ UA UG "
    "UM US UY UZ VA VC VE VG VI VN VU WF WS YE YT ZA ZM ZW ";

} // namespace

bool is_registered_method(Bytes token) {
    static const std::vector<Bytes> methods = split(kMethods, " ");
    return std::ranges::any_of(methods, [token](Bytes method) { return iequals(method, token); });
}

bool is_country_code(Bytes code) {
    return code.size() == 2 && made_of(code, is_letter) && contains(kCountries, code);
}

} // namespace sipgeo::pidf
