"""The text of the `catalog` commands."""

from synth.reports.text.layout import Page
from synth.tasks.listings.listing import Listing


def write_listing(page: Page, listing: Listing) -> None:
    page.heading(listing.name)
    listing.write(page)
