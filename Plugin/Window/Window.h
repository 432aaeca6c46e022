#pragma once

// What the plugin does in ParaView's window beyond its panels. It works through the server manager alone, so
// it needs no Qt. pvpython, pvbatch and servers are left as they are.

namespace simplex_splines {

/// ParaView calls this when it loads the plugin.
void watchWindow();

}  // namespace simplex_splines
