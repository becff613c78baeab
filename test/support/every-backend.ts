// Test files share one registry. With every backend in it from the start, their order makes no difference.
import "geoframe";
import "geoframe/jsts";
import "geoframe/s2";
import "geoframe/turf";
import "geoframe/wkx";
