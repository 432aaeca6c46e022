#include "Formats/Tables/ColumnNames.h"

#include "Readings.h"

namespace simplex_splines {
namespace {

/// The choice among these names, over one row of numbers.
std::string choiceAmongNames(const std::string& header) {
  std::string row = "1.5";
  for (const char c : header) row += c == ',' ? ",2.5" : "";
  return chosenNamesOf(header + "\n" + row);
}

TEST(TableNames, CoordinatesAreFoundInLongNames) {
  for (const auto& [header, choice] : std::vector<std::pair<std::string, std::string>>{
           {"station_id,lon_error,station_latitude_deg,station_longitude_deg,lat_flag,x_std,t",
            "station_longitude_deg|station_latitude_deg|-|t"},
           {"wind_x,wind_y,site_lat,site_lon", "site_lon|site_lat|-|wind_x"},
           {"sample_northing_m,sample_easting_m,Station Depth",
            "sample_easting_m|sample_northing_m|Station Depth|Station Depth"},
           {"lon,lat,station_depth,sample_depth,t", "lon|lat|sample_depth|t"},
           {"lon,lat,Bot. Depth [m],Depth [m],t", "lon|lat|Depth [m]|t"},
           {"GPSLatitude,GPSLongitude,long_name_id", "GPSLongitude|GPSLatitude|-|-"},
           {"lat°,lon°,Depth\u00A0[m],t", "lon°|lat°|Depth\u00A0[m]|t"},
           {"x,y,station_km,station_pressure", "x|y|-|station_pressure"},
       }) {
    EXPECT_EQ(choiceAmongNames(header), choice);
  }
  expectMention(refusalOf("lat_deg,lat_min,lon_deg,lon_min\n1,2,3,4"), "Several columns");
}

TEST(TableNames, BookkeepingIsNeverTheValue) {
  for (const std::string name :
       {"id", "fid", "gid", "OID_", "OBJECTID", "OBJECTID_1", "ogc_fid", "point_no", "PointNum", "POINTID",
        "BHID", "Shape_Leng", "Shape_Length", "SHAPE__Area", "Shape_Le_1", "Shape.STArea()"}) {
    EXPECT_EQ(choiceAmongNames("x,y,z," + name), "x|y|z|z") << name;
  }
  for (const std::string name : {"NO2", "soil_NO", "acid", "area", "num_fish"})
    EXPECT_EQ(choiceAmongNames("x,y," + name), "x|y|-|" + name);
  EXPECT_EQ(chosenNamesOf("P,N,E,Z\n" + tableLines(12, [](int i) { return joinText(i + 1, ",1.5,2.5,3"); })),
            "E|N|Z|Z");
}

TEST(TableNames, AReaderCanKeepAColumnFromGuesses) {
  Table table = readDelimitedTable("x,y,depth,zinc\n1,2,3,4", {}, {});
  table.columns[2].isBookkeeping = true;
  EXPECT_EQ(chosenNamesOf(surveyOf(table, {}, Ranks::alone())), "x|y|-|zinc");
  EXPECT_EQ(chosenNamesOf(surveyOf(table, {{}, {"", "", "depth", "", ""}, {}}, Ranks::alone())),
            "x|y|depth|zinc");
}

TEST(TableNames, GuessesAreSaid) {
  EXPECT_EQ(notesOf("id,lon,lat,depth_m,t\n1,2,3,4,5"), "");
  expectMention(notesOf("1 2 3"), "x is 'Column 1', y is 'Column 2', z is 'Column 3'");
  expectMention(notesOf("lon,lat,easting,northing\n1,2,3,4"), "not from 'lon', 'lat'. Set XColumn");
  expectMention(notesOf("x,y,snow_depth,t\n1,2,3,4"), "z is taken from 'snow_depth'. Set ZColumn");
  expectMention(notesOf("x,y,z,day_temperature\n1,2,3,4"), "not taken from 'day_temperature'");
}

TEST(TableNames, Units) {
  for (const auto& [name, metres] :
       std::vector<std::pair<std::string, double>>{{"Depth (ft)", 0.3048},
                                                   {"elev_m", 1},
                                                   {"z [feet]", 0.3048},
                                                   {"Depth in fathoms", 1.8288},
                                                   {"depthCm", 0.01},
                                                   {"X_KM", 1000},
                                                   {"z (US survey feet)", 1200.0 / 3937}}) {
    EXPECT_EQ(metresPerUnitIn(name), metres) << name;
  }
  for (const char* name : {"depth", "M", "speed (m/s)", "speed_m_s", "lapse [K/km]", "area (m2)", ""})
    EXPECT_FALSE(metresPerUnitIn(name)) << name;
  EXPECT_TRUE(namesDegrees("station_latitude_deg"));
  EXPECT_FALSE(namesDegrees("easting"));
  EXPECT_FALSE(namesDegrees("lon_error"));
}

}  // namespace
}  // namespace simplex_splines
