"""What was told to the database in first-schema.sql, which the first release wrote."""

from tests.terms import axioms

FARM = axioms("""
    SubClassOf(:Goat :Animal) SubClassOf(:Hen :Animal) DisjointClasses(:Goat :Hen)
    SubObjectPropertyOf(:milks :keeps) TransitiveObjectProperty(:within)
    EquivalentClasses(:Farmer ObjectSomeValuesFrom(:keeps :Animal))
    SubClassOf(DataSomeValuesFrom(:age DatatypeRestriction(xsd:integer
        xsd:minInclusive "18"^^xsd:integer)) :Adult)
    FunctionalObjectProperty(:mother) Declaration(NamedIndividual(:stray))
    ClassAssertion(:Goat :nanny) ClassAssertion(ObjectIntersectionOf(:Hen :Brown) :pip)
    ClassAssertion(ObjectUnionOf(:Goat :Hen) :noise) ClassAssertion(:Goat :g1)
    ClassAssertion(ObjectComplementOf(ObjectComplementOf(:Hen)) :dot)
    ObjectPropertyAssertion(:milks :ada :nanny)
    ObjectPropertyAssertion(ObjectInverseOf(:keeps) :pip :bo)
    ObjectPropertyAssertion(:within :coop :yard) ObjectPropertyAssertion(:within :yard :farm)
    ObjectPropertyAssertion(:mother :kid :g1) ObjectPropertyAssertion(:mother :kid :g2)
    DifferentIndividuals(:ada :bo)
    DataPropertyAssertion(:age :ada "30"^^xsd:integer)
    DataPropertyAssertion(:age :cy "10"^^xsd:integer) DataPropertyAssertion(:nick :bo "x")
""")
WEEKEND = axioms("""
    EquivalentClasses(:Weekend ObjectOneOf(:sat :sun)) ClassAssertion(:Rest :sat)
    ClassAssertion(:Rest :sun) ClassAssertion(:Weekend :today)
""")
LATE = axioms("ClassAssertion(:Hen :late)")
OWN = axioms("ClassAssertion(:Hen :own) ObjectPropertyAssertion(:keeps :cy :own)")

TOLD = {
    "urn:test:farm": FARM + LATE,
    # Snapshots of the farm: one from before LATE, which reads a nameless copy, and one from after.
    "urn:test:early": FARM + OWN,
    "urn:test:attached": FARM + LATE,
    "urn:test:weekend": WEEKEND,
    # It lost FARM[0] after its last realisation.
    "urn:test:unrealised": FARM[1:],
    "urn:test:inconsistent": FARM + axioms("ClassAssertion(:Hen :nanny)"),
}
