"""Small tariffs with round prices, for tests of the engine and not of a book."""

from textwrap import dedent

from tariffs import Catalog

FLAT = """
    id: test/flat
    name: Flat
    timezone: America/Phoenix
    versions:
      - from: 2020-01-01
        source: test
        charges:
          - {kind: fixed, code: service, description: Service, rate: 30}
          - {kind: energy, code: energy, description: Energy, rate: 0.10}
"""

# Everything that a reading can move at once: periods, three kinds of demand, a ratchet, exports and a daily cap.
EVERYTHING = """
    id: test/everything
    name: Everything
    timezone: {zone}
    versions:
      - from: 2020-01-01
        source: test
        seasons: {{follow: calendar, months: {{summer: [4, 5, 6, 7, 8, 9, 10], winter: [11, 12, 1, 2, 3]}}}}
        calendar:
          periods:
            on_peak: [{{days: [mon, tue, wed, thu, fri], hours: [01:30-03:00, 14:00-20:00]}}]
            off_peak: otherwise
        demand_minutes: 30
        demands:
          on_peak: {{periods: [on_peak], unit: {unit}}}
          daily: {{periods: [on_peak], measure: daily_average}}
          facilities: {{ratchet: {{cycles: 2}}}}
        charges:
          - {{kind: fixed, code: service, description: Service, rate: 30}}
          - kind: energy
            code: energy.on_peak
            description: On-peak
            periods: [on_peak]
            of: net
            rate: {{by_season: {{summer: 0.31, winter: 0.17}}}}
          - {{kind: energy, code: energy.off_peak, description: Off-peak, periods: [off_peak], rate: 0.07}}
          - {{kind: demand, code: demand, description: Demand, demand: on_peak, rate: 11}}
          - {{kind: demand, code: daily, description: Daily demand, demand: daily, rate: 5}}
          - {{kind: demand, code: facilities, description: Facilities, demand: facilities, rate: 2}}
          - {{kind: capped, code: rest, description: Surcharge, rate: 0.01, cap: 0.05, per: day}}
"""


def catalog_of(folder, *texts):
    for index, text in enumerate(texts):
        (folder / f"{index}.yaml").write_text(dedent(text))
    return Catalog([folder])
