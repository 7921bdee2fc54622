"""A feed of several solutes, which compete for the sorbent or exchange with the resin."""
