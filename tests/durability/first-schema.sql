-- A database as the first release wrote it. Never regenerate it: it stands for users' files.
BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0001');
CREATE TABLE answers (
	kb BIGINT NOT NULL, 
	hash BIGINT NOT NULL, 
	question TEXT NOT NULL, 
	revision BIGINT NOT NULL, 
	answer TEXT NOT NULL, 
	stored_at BIGINT NOT NULL, 
	PRIMARY KEY (kb, hash)
)
 WITHOUT ROWID

;
INSERT INTO "answers" VALUES(1,-7845593004940521415,'open pairs ["ObjectProperty","within"]',51,'[]',1797744475865940834);
INSERT INTO "answers" VALUES(1,-7641081462137488601,'instances ["ObjectUnionOf",["frozenset",["Class","Goat"],["Class","Hen"]]]',51,'[[34, 35, 36, 37, 50, -1058126311639652718, -5185285984776178724], [41, 45]]',1797744475675928255);
INSERT INTO "answers" VALUES(1,-3334804799505882470,'properties ["ObjectProperty","keeps"] ["ObjectProperty","milks"] ["ObjectProperty","mother"] ["ObjectProperty","within"]',49,'[[0], [0, 1], [2], [3], []]',1797744474477786221);
INSERT INTO "answers" VALUES(1,1843098380713313739,'properties ["DataProperty","age"] ["DataProperty","nick"]',49,'[[0], [1]]',1797744474477795805);
INSERT INTO "answers" VALUES(1,3528114312009776287,'instances ["ObjectSomeValuesFrom",["ObjectProperty","keeps"],["Class","Goat"]]',51,'[[], [15]]',1797744475471116883);
INSERT INTO "answers" VALUES(3,-7845593004940521415,'open pairs ["ObjectProperty","within"]',53,'[]',1797744478036836626);
INSERT INTO "answers" VALUES(3,-7641081462137488601,'instances ["ObjectUnionOf",["frozenset",["Class","Goat"],["Class","Hen"]]]',53,'[[34, 35, 36, 37, 51, -8866231319784310234, -1058126311639652718, -5185285984776178724], [41, 45]]',1797744477785683512);
INSERT INTO "answers" VALUES(3,-3334804799505882470,'properties ["ObjectProperty","keeps"] ["ObjectProperty","milks"] ["ObjectProperty","mother"] ["ObjectProperty","within"]',53,'[[0], [0, 1], [2], [3], []]',1797744478036821714);
INSERT INTO "answers" VALUES(3,1843098380713313739,'properties ["DataProperty","age"] ["DataProperty","nick"]',53,'[[0], [1]]',1797744478036830777);
INSERT INTO "answers" VALUES(3,3528114312009776287,'instances ["ObjectSomeValuesFrom",["ObjectProperty","keeps"],["Class","Goat"]]',53,'[[], [15]]',1797744477254049515);
INSERT INTO "answers" VALUES(9,-7845593004940521415,'open pairs ["ObjectProperty","within"]',48,'[]',1797744479887780048);
INSERT INTO "answers" VALUES(9,-7641081462137488601,'instances ["ObjectUnionOf",["frozenset",["Class","Goat"],["Class","Hen"]]]',48,'[[33, 34, 35, 36, -1058126311639652718, -5185285984776178724], [40, 44]]',1797744479524231987);
INSERT INTO "answers" VALUES(9,-3334804799505882470,'properties ["ObjectProperty","keeps"] ["ObjectProperty","milks"] ["ObjectProperty","mother"] ["ObjectProperty","within"]',48,'[[0], [1, 0], [2], [3], []]',1797744479887764655);
INSERT INTO "answers" VALUES(9,1843098380713313739,'properties ["DataProperty","age"] ["DataProperty","nick"]',48,'[[0], [1]]',1797744479887774290);
INSERT INTO "answers" VALUES(9,3528114312009776287,'instances ["ObjectSomeValuesFrom",["ObjectProperty","keeps"],["Class","Goat"]]',48,'[[], [14]]',1797744479190842046);
CREATE TABLE axioms (
	kb BIGINT NOT NULL, 
	id BIGINT NOT NULL, 
	hash BIGINT NOT NULL, 
	text TEXT NOT NULL, 
	kind TEXT NOT NULL, 
	PRIMARY KEY (kb, id)
)
 WITHOUT ROWID

;
INSERT INTO "axioms" VALUES(1,3,6771364855585683102,'["SubClassOf",["Class","Goat"],["Class","Animal"]]','tbox');
INSERT INTO "axioms" VALUES(1,4,5894446929357857070,'["SubClassOf",["Class","Hen"],["Class","Animal"]]','tbox');
INSERT INTO "axioms" VALUES(1,5,-8936561062032387608,'["DisjointClasses",["tuple",["Class","Goat"],["Class","Hen"]]]','tbox');
INSERT INTO "axioms" VALUES(1,6,7570718673811491504,'["SubObjectPropertyOf",["ObjectProperty","milks"],["ObjectProperty","keeps"]]','tbox');
INSERT INTO "axioms" VALUES(1,7,-3583900419625066269,'["TransitiveObjectProperty",["ObjectProperty","within"]]','tbox');
INSERT INTO "axioms" VALUES(1,8,566470010043752462,'["EquivalentClasses",["frozenset",["Class","Farmer"],["ObjectSomeValuesFrom",["ObjectProperty","keeps"],["Class","Animal"]]]]','tbox');
INSERT INTO "axioms" VALUES(1,9,7991437320442812767,'["SubClassOf",["DataSomeValuesFrom",["DataProperty","age"],["DatatypeRestriction",["Datatype","http://www.w3.org/2001/XMLSchema#integer"],["frozenset",["FacetRestriction","http://www.w3.org/2001/XMLSchema#minInclusive",["Literal","18",["Datatype","http://www.w3.org/2001/XMLSchema#integer"],""]]]]],["Class","Adult"]]','tbox');
INSERT INTO "axioms" VALUES(1,10,-839534129139486342,'["FunctionalObjectProperty",["ObjectProperty","mother"]]','tbox');
INSERT INTO "axioms" VALUES(1,11,-9009893091496049033,'["DifferentIndividuals",["tuple",["NamedIndividual","ada"],["NamedIndividual","bo"]]]','inequality');
INSERT INTO "axioms" VALUES(5,3,6771364855585683102,'["SubClassOf",["Class","Goat"],["Class","Animal"]]','tbox');
INSERT INTO "axioms" VALUES(5,4,5894446929357857070,'["SubClassOf",["Class","Hen"],["Class","Animal"]]','tbox');
INSERT INTO "axioms" VALUES(5,5,-8936561062032387608,'["DisjointClasses",["tuple",["Class","Goat"],["Class","Hen"]]]','tbox');
INSERT INTO "axioms" VALUES(5,6,7570718673811491504,'["SubObjectPropertyOf",["ObjectProperty","milks"],["ObjectProperty","keeps"]]','tbox');
INSERT INTO "axioms" VALUES(5,7,-3583900419625066269,'["TransitiveObjectProperty",["ObjectProperty","within"]]','tbox');
INSERT INTO "axioms" VALUES(5,8,566470010043752462,'["EquivalentClasses",["frozenset",["Class","Farmer"],["ObjectSomeValuesFrom",["ObjectProperty","keeps"],["Class","Animal"]]]]','tbox');
INSERT INTO "axioms" VALUES(5,9,7991437320442812767,'["SubClassOf",["DataSomeValuesFrom",["DataProperty","age"],["DatatypeRestriction",["Datatype","http://www.w3.org/2001/XMLSchema#integer"],["frozenset",["FacetRestriction","http://www.w3.org/2001/XMLSchema#minInclusive",["Literal","18",["Datatype","http://www.w3.org/2001/XMLSchema#integer"],""]]]]],["Class","Adult"]]','tbox');
INSERT INTO "axioms" VALUES(5,10,-839534129139486342,'["FunctionalObjectProperty",["ObjectProperty","mother"]]','tbox');
INSERT INTO "axioms" VALUES(5,11,-9009893091496049033,'["DifferentIndividuals",["tuple",["NamedIndividual","ada"],["NamedIndividual","bo"]]]','inequality');
INSERT INTO "axioms" VALUES(8,2,-5383925517859389207,'["EquivalentClasses",["frozenset",["Class","Weekend"],["ObjectOneOf",["frozenset",["NamedIndividual","sat"],["NamedIndividual","sun"]]]]]','tbox');
INSERT INTO "axioms" VALUES(9,3,5894446929357857070,'["SubClassOf",["Class","Hen"],["Class","Animal"]]','tbox');
INSERT INTO "axioms" VALUES(9,4,-8936561062032387608,'["DisjointClasses",["tuple",["Class","Goat"],["Class","Hen"]]]','tbox');
INSERT INTO "axioms" VALUES(9,5,7570718673811491504,'["SubObjectPropertyOf",["ObjectProperty","milks"],["ObjectProperty","keeps"]]','tbox');
INSERT INTO "axioms" VALUES(9,6,-3583900419625066269,'["TransitiveObjectProperty",["ObjectProperty","within"]]','tbox');
INSERT INTO "axioms" VALUES(9,7,566470010043752462,'["EquivalentClasses",["frozenset",["Class","Farmer"],["ObjectSomeValuesFrom",["ObjectProperty","keeps"],["Class","Animal"]]]]','tbox');
INSERT INTO "axioms" VALUES(9,8,7991437320442812767,'["SubClassOf",["DataSomeValuesFrom",["DataProperty","age"],["DatatypeRestriction",["Datatype","http://www.w3.org/2001/XMLSchema#integer"],["frozenset",["FacetRestriction","http://www.w3.org/2001/XMLSchema#minInclusive",["Literal","18",["Datatype","http://www.w3.org/2001/XMLSchema#integer"],""]]]]],["Class","Adult"]]','tbox');
INSERT INTO "axioms" VALUES(9,9,-839534129139486342,'["FunctionalObjectProperty",["ObjectProperty","mother"]]','tbox');
INSERT INTO "axioms" VALUES(9,10,-9009893091496049033,'["DifferentIndividuals",["tuple",["NamedIndividual","ada"],["NamedIndividual","bo"]]]','inequality');
INSERT INTO "axioms" VALUES(10,2,6771364855585683102,'["SubClassOf",["Class","Goat"],["Class","Animal"]]','tbox');
INSERT INTO "axioms" VALUES(10,3,5894446929357857070,'["SubClassOf",["Class","Hen"],["Class","Animal"]]','tbox');
INSERT INTO "axioms" VALUES(10,4,-8936561062032387608,'["DisjointClasses",["tuple",["Class","Goat"],["Class","Hen"]]]','tbox');
INSERT INTO "axioms" VALUES(10,5,7570718673811491504,'["SubObjectPropertyOf",["ObjectProperty","milks"],["ObjectProperty","keeps"]]','tbox');
INSERT INTO "axioms" VALUES(10,6,-3583900419625066269,'["TransitiveObjectProperty",["ObjectProperty","within"]]','tbox');
INSERT INTO "axioms" VALUES(10,7,566470010043752462,'["EquivalentClasses",["frozenset",["Class","Farmer"],["ObjectSomeValuesFrom",["ObjectProperty","keeps"],["Class","Animal"]]]]','tbox');
INSERT INTO "axioms" VALUES(10,8,7991437320442812767,'["SubClassOf",["DataSomeValuesFrom",["DataProperty","age"],["DatatypeRestriction",["Datatype","http://www.w3.org/2001/XMLSchema#integer"],["frozenset",["FacetRestriction","http://www.w3.org/2001/XMLSchema#minInclusive",["Literal","18",["Datatype","http://www.w3.org/2001/XMLSchema#integer"],""]]]]],["Class","Adult"]]','tbox');
INSERT INTO "axioms" VALUES(10,9,-839534129139486342,'["FunctionalObjectProperty",["ObjectProperty","mother"]]','tbox');
INSERT INTO "axioms" VALUES(10,10,-9009893091496049033,'["DifferentIndividuals",["tuple",["NamedIndividual","ada"],["NamedIndividual","bo"]]]','inequality');
CREATE TABLE axioms_by_name (
	kb BIGINT NOT NULL, 
	name BIGINT NOT NULL, 
	term BIGINT NOT NULL, 
	PRIMARY KEY (kb, name, term)
)
 WITHOUT ROWID

;
INSERT INTO "axioms_by_name" VALUES(1,14,11);
INSERT INTO "axioms_by_name" VALUES(1,15,11);
INSERT INTO "axioms_by_name" VALUES(1,16,9);
INSERT INTO "axioms_by_name" VALUES(1,17,3);
INSERT INTO "axioms_by_name" VALUES(1,17,4);
INSERT INTO "axioms_by_name" VALUES(1,17,8);
INSERT INTO "axioms_by_name" VALUES(1,18,8);
INSERT INTO "axioms_by_name" VALUES(1,19,3);
INSERT INTO "axioms_by_name" VALUES(1,19,5);
INSERT INTO "axioms_by_name" VALUES(1,20,4);
INSERT INTO "axioms_by_name" VALUES(1,20,5);
INSERT INTO "axioms_by_name" VALUES(1,21,9);
INSERT INTO "axioms_by_name" VALUES(1,22,9);
INSERT INTO "axioms_by_name" VALUES(1,23,6);
INSERT INTO "axioms_by_name" VALUES(1,23,8);
INSERT INTO "axioms_by_name" VALUES(1,24,6);
INSERT INTO "axioms_by_name" VALUES(1,25,10);
INSERT INTO "axioms_by_name" VALUES(1,26,7);
INSERT INTO "axioms_by_name" VALUES(5,14,11);
INSERT INTO "axioms_by_name" VALUES(5,15,11);
INSERT INTO "axioms_by_name" VALUES(5,16,9);
INSERT INTO "axioms_by_name" VALUES(5,17,3);
INSERT INTO "axioms_by_name" VALUES(5,17,4);
INSERT INTO "axioms_by_name" VALUES(5,17,8);
INSERT INTO "axioms_by_name" VALUES(5,18,8);
INSERT INTO "axioms_by_name" VALUES(5,19,3);
INSERT INTO "axioms_by_name" VALUES(5,19,5);
INSERT INTO "axioms_by_name" VALUES(5,20,4);
INSERT INTO "axioms_by_name" VALUES(5,20,5);
INSERT INTO "axioms_by_name" VALUES(5,21,9);
INSERT INTO "axioms_by_name" VALUES(5,22,9);
INSERT INTO "axioms_by_name" VALUES(5,23,6);
INSERT INTO "axioms_by_name" VALUES(5,23,8);
INSERT INTO "axioms_by_name" VALUES(5,24,6);
INSERT INTO "axioms_by_name" VALUES(5,25,10);
INSERT INTO "axioms_by_name" VALUES(5,26,7);
INSERT INTO "axioms_by_name" VALUES(8,5,2);
INSERT INTO "axioms_by_name" VALUES(8,6,2);
INSERT INTO "axioms_by_name" VALUES(8,7,2);
INSERT INTO "axioms_by_name" VALUES(9,13,10);
INSERT INTO "axioms_by_name" VALUES(9,14,10);
INSERT INTO "axioms_by_name" VALUES(9,15,8);
INSERT INTO "axioms_by_name" VALUES(9,16,3);
INSERT INTO "axioms_by_name" VALUES(9,16,7);
INSERT INTO "axioms_by_name" VALUES(9,17,7);
INSERT INTO "axioms_by_name" VALUES(9,18,4);
INSERT INTO "axioms_by_name" VALUES(9,19,3);
INSERT INTO "axioms_by_name" VALUES(9,19,4);
INSERT INTO "axioms_by_name" VALUES(9,20,8);
INSERT INTO "axioms_by_name" VALUES(9,21,8);
INSERT INTO "axioms_by_name" VALUES(9,22,5);
INSERT INTO "axioms_by_name" VALUES(9,22,7);
INSERT INTO "axioms_by_name" VALUES(9,23,5);
INSERT INTO "axioms_by_name" VALUES(9,24,9);
INSERT INTO "axioms_by_name" VALUES(9,25,6);
INSERT INTO "axioms_by_name" VALUES(10,13,10);
INSERT INTO "axioms_by_name" VALUES(10,14,10);
INSERT INTO "axioms_by_name" VALUES(10,15,8);
INSERT INTO "axioms_by_name" VALUES(10,16,2);
INSERT INTO "axioms_by_name" VALUES(10,16,3);
INSERT INTO "axioms_by_name" VALUES(10,16,7);
INSERT INTO "axioms_by_name" VALUES(10,17,7);
INSERT INTO "axioms_by_name" VALUES(10,18,2);
INSERT INTO "axioms_by_name" VALUES(10,18,4);
INSERT INTO "axioms_by_name" VALUES(10,19,3);
INSERT INTO "axioms_by_name" VALUES(10,19,4);
INSERT INTO "axioms_by_name" VALUES(10,20,8);
INSERT INTO "axioms_by_name" VALUES(10,21,8);
INSERT INTO "axioms_by_name" VALUES(10,22,5);
INSERT INTO "axioms_by_name" VALUES(10,22,7);
INSERT INTO "axioms_by_name" VALUES(10,23,5);
INSERT INTO "axioms_by_name" VALUES(10,24,9);
INSERT INTO "axioms_by_name" VALUES(10,25,6);
CREATE TABLE completed (
	kb BIGINT NOT NULL, 
	individual BIGINT NOT NULL, 
	completion BIGINT NOT NULL, 
	PRIMARY KEY (kb, individual)
)
 WITHOUT ROWID

;
INSERT INTO "completed" VALUES(1,38,-5185285984776178724);
INSERT INTO "completed" VALUES(1,14,-5026997360792707122);
INSERT INTO "completed" VALUES(1,15,-3842666186623340976);
INSERT INTO "completed" VALUES(1,46,-2959454730012155550);
INSERT INTO "completed" VALUES(1,47,-2959454730012155550);
INSERT INTO "completed" VALUES(1,48,-2959454730012155550);
INSERT INTO "completed" VALUES(1,39,-1058126311639652718);
INSERT INTO "completed" VALUES(1,49,-999400310314959179);
INSERT INTO "completed" VALUES(3,53,-8866231319784310234);
INSERT INTO "completed" VALUES(3,49,-8582883930686654928);
INSERT INTO "completed" VALUES(3,38,-5185285984776178724);
INSERT INTO "completed" VALUES(3,14,-5026997360792707122);
INSERT INTO "completed" VALUES(3,15,-3842666186623340976);
INSERT INTO "completed" VALUES(3,46,-2959454730012155550);
INSERT INTO "completed" VALUES(3,47,-2959454730012155550);
INSERT INTO "completed" VALUES(3,48,-2959454730012155550);
INSERT INTO "completed" VALUES(3,39,-1058126311639652718);
INSERT INTO "completed" VALUES(5,38,-5185285984776178724);
INSERT INTO "completed" VALUES(5,14,-5026997360792707122);
INSERT INTO "completed" VALUES(5,15,-3842666186623340976);
INSERT INTO "completed" VALUES(5,46,-2959454730012155550);
INSERT INTO "completed" VALUES(5,47,-2959454730012155550);
INSERT INTO "completed" VALUES(5,48,-2959454730012155550);
INSERT INTO "completed" VALUES(5,39,-1058126311639652718);
INSERT INTO "completed" VALUES(5,49,-999400310314959179);
INSERT INTO "completed" VALUES(9,37,-5185285984776178724);
INSERT INTO "completed" VALUES(9,13,-5026997360792707122);
INSERT INTO "completed" VALUES(9,14,-3842666186623340976);
INSERT INTO "completed" VALUES(9,45,-2959454730012155550);
INSERT INTO "completed" VALUES(9,46,-2959454730012155550);
INSERT INTO "completed" VALUES(9,47,-2959454730012155550);
INSERT INTO "completed" VALUES(9,38,-1058126311639652718);
INSERT INTO "completed" VALUES(9,48,-999400310314959179);
CREATE TABLE completions (
	kb BIGINT NOT NULL, 
	id BIGINT NOT NULL, 
	text TEXT NOT NULL, 
	PRIMARY KEY (kb, id)
)
 WITHOUT ROWID

;
INSERT INTO "completions" VALUES(1,-5185285984776178724,'["ObjectIntersectionOf",["frozenset",["Class","Goat"]]]');
INSERT INTO "completions" VALUES(1,-5026997360792707122,'["ObjectIntersectionOf",["frozenset",["ObjectSomeValuesFrom",["ObjectProperty","keeps"],["Class","Animal"]]]]');
INSERT INTO "completions" VALUES(1,-3842666186623340976,'["ObjectIntersectionOf",["frozenset",["DataHasValue",["DataProperty","age"],["Literal","30",["Datatype","http://www.w3.org/2001/XMLSchema#integer"],""]],["ObjectSomeValuesFrom",["ObjectProperty","keeps"],["Class","Animal"]]]]');
INSERT INTO "completions" VALUES(1,-2959454730012155550,'["ObjectIntersectionOf",["frozenset"]]');
INSERT INTO "completions" VALUES(1,-1058126311639652718,'["ObjectIntersectionOf",["frozenset",["Class","Brown"],["Class","Hen"]]]');
INSERT INTO "completions" VALUES(1,-999400310314959179,'["ObjectIntersectionOf",["frozenset",["DataHasValue",["DataProperty","age"],["Literal","10",["Datatype","http://www.w3.org/2001/XMLSchema#integer"],""]]]]');
INSERT INTO "completions" VALUES(3,-8866231319784310234,'["ObjectIntersectionOf",["frozenset",["Class","Hen"]]]');
INSERT INTO "completions" VALUES(3,-8582883930686654928,'["ObjectIntersectionOf",["frozenset",["DataHasValue",["DataProperty","age"],["Literal","10",["Datatype","http://www.w3.org/2001/XMLSchema#integer"],""]],["ObjectSomeValuesFrom",["ObjectProperty","keeps"],["Class","Animal"]]]]');
INSERT INTO "completions" VALUES(3,-5185285984776178724,'["ObjectIntersectionOf",["frozenset",["Class","Goat"]]]');
INSERT INTO "completions" VALUES(3,-5026997360792707122,'["ObjectIntersectionOf",["frozenset",["ObjectSomeValuesFrom",["ObjectProperty","keeps"],["Class","Animal"]]]]');
INSERT INTO "completions" VALUES(3,-3842666186623340976,'["ObjectIntersectionOf",["frozenset",["DataHasValue",["DataProperty","age"],["Literal","30",["Datatype","http://www.w3.org/2001/XMLSchema#integer"],""]],["ObjectSomeValuesFrom",["ObjectProperty","keeps"],["Class","Animal"]]]]');
INSERT INTO "completions" VALUES(3,-2959454730012155550,'["ObjectIntersectionOf",["frozenset"]]');
INSERT INTO "completions" VALUES(3,-1058126311639652718,'["ObjectIntersectionOf",["frozenset",["Class","Brown"],["Class","Hen"]]]');
INSERT INTO "completions" VALUES(5,-5185285984776178724,'["ObjectIntersectionOf",["frozenset",["Class","Goat"]]]');
INSERT INTO "completions" VALUES(5,-5026997360792707122,'["ObjectIntersectionOf",["frozenset",["ObjectSomeValuesFrom",["ObjectProperty","keeps"],["Class","Animal"]]]]');
INSERT INTO "completions" VALUES(5,-3842666186623340976,'["ObjectIntersectionOf",["frozenset",["DataHasValue",["DataProperty","age"],["Literal","30",["Datatype","http://www.w3.org/2001/XMLSchema#integer"],""]],["ObjectSomeValuesFrom",["ObjectProperty","keeps"],["Class","Animal"]]]]');
INSERT INTO "completions" VALUES(5,-2959454730012155550,'["ObjectIntersectionOf",["frozenset"]]');
INSERT INTO "completions" VALUES(5,-1058126311639652718,'["ObjectIntersectionOf",["frozenset",["Class","Brown"],["Class","Hen"]]]');
INSERT INTO "completions" VALUES(5,-999400310314959179,'["ObjectIntersectionOf",["frozenset",["DataHasValue",["DataProperty","age"],["Literal","10",["Datatype","http://www.w3.org/2001/XMLSchema#integer"],""]]]]');
INSERT INTO "completions" VALUES(9,-5185285984776178724,'["ObjectIntersectionOf",["frozenset",["Class","Goat"]]]');
INSERT INTO "completions" VALUES(9,-5026997360792707122,'["ObjectIntersectionOf",["frozenset",["ObjectSomeValuesFrom",["ObjectProperty","keeps"],["Class","Animal"]]]]');
INSERT INTO "completions" VALUES(9,-3842666186623340976,'["ObjectIntersectionOf",["frozenset",["DataHasValue",["DataProperty","age"],["Literal","30",["Datatype","http://www.w3.org/2001/XMLSchema#integer"],""]],["ObjectSomeValuesFrom",["ObjectProperty","keeps"],["Class","Animal"]]]]');
INSERT INTO "completions" VALUES(9,-2959454730012155550,'["ObjectIntersectionOf",["frozenset"]]');
INSERT INTO "completions" VALUES(9,-1058126311639652718,'["ObjectIntersectionOf",["frozenset",["Class","Brown"],["Class","Hen"]]]');
INSERT INTO "completions" VALUES(9,-999400310314959179,'["ObjectIntersectionOf",["frozenset",["DataHasValue",["DataProperty","age"],["Literal","10",["Datatype","http://www.w3.org/2001/XMLSchema#integer"],""]]]]');
CREATE TABLE conjuncts (
	kb BIGINT NOT NULL, 
	id BIGINT NOT NULL, 
	hash BIGINT NOT NULL, 
	text TEXT NOT NULL, 
	PRIMARY KEY (kb, id)
)
 WITHOUT ROWID

;
INSERT INTO "conjuncts" VALUES(1,29,7156306244977748527,'["Class","Brown"]');
INSERT INTO "conjuncts" VALUES(1,30,1364307554184400372,'["Class","Goat"]');
INSERT INTO "conjuncts" VALUES(1,31,8206510483931189928,'["Class","Hen"]');
INSERT INTO "conjuncts" VALUES(1,32,-3427504679009098028,'["ObjectUnionOf",["frozenset",["Class","Goat"],["Class","Hen"]]]');
INSERT INTO "conjuncts" VALUES(5,29,7156306244977748527,'["Class","Brown"]');
INSERT INTO "conjuncts" VALUES(5,30,1364307554184400372,'["Class","Goat"]');
INSERT INTO "conjuncts" VALUES(5,31,8206510483931189928,'["Class","Hen"]');
INSERT INTO "conjuncts" VALUES(5,32,-3427504679009098028,'["ObjectUnionOf",["frozenset",["Class","Goat"],["Class","Hen"]]]');
INSERT INTO "conjuncts" VALUES(8,8,-8548705357546275865,'["Class","Rest"]');
INSERT INTO "conjuncts" VALUES(8,9,1847769055475593008,'["Class","Weekend"]');
INSERT INTO "conjuncts" VALUES(9,28,7156306244977748527,'["Class","Brown"]');
INSERT INTO "conjuncts" VALUES(9,29,1364307554184400372,'["Class","Goat"]');
INSERT INTO "conjuncts" VALUES(9,30,8206510483931189928,'["Class","Hen"]');
INSERT INTO "conjuncts" VALUES(9,31,-3427504679009098028,'["ObjectUnionOf",["frozenset",["Class","Goat"],["Class","Hen"]]]');
INSERT INTO "conjuncts" VALUES(10,28,7156306244977748527,'["Class","Brown"]');
INSERT INTO "conjuncts" VALUES(10,29,1364307554184400372,'["Class","Goat"]');
INSERT INTO "conjuncts" VALUES(10,30,8206510483931189928,'["Class","Hen"]');
INSERT INTO "conjuncts" VALUES(10,31,-3427504679009098028,'["ObjectUnionOf",["frozenset",["Class","Goat"],["Class","Hen"]]]');
CREATE TABLE conjuncts_by_name (
	kb BIGINT NOT NULL, 
	name BIGINT NOT NULL, 
	term BIGINT NOT NULL, 
	PRIMARY KEY (kb, name, term)
)
 WITHOUT ROWID

;
INSERT INTO "conjuncts_by_name" VALUES(1,19,30);
INSERT INTO "conjuncts_by_name" VALUES(1,19,32);
INSERT INTO "conjuncts_by_name" VALUES(1,20,31);
INSERT INTO "conjuncts_by_name" VALUES(1,20,32);
INSERT INTO "conjuncts_by_name" VALUES(1,33,29);
INSERT INTO "conjuncts_by_name" VALUES(5,19,30);
INSERT INTO "conjuncts_by_name" VALUES(5,19,32);
INSERT INTO "conjuncts_by_name" VALUES(5,20,31);
INSERT INTO "conjuncts_by_name" VALUES(5,20,32);
INSERT INTO "conjuncts_by_name" VALUES(5,33,29);
INSERT INTO "conjuncts_by_name" VALUES(8,7,9);
INSERT INTO "conjuncts_by_name" VALUES(8,10,8);
INSERT INTO "conjuncts_by_name" VALUES(9,18,29);
INSERT INTO "conjuncts_by_name" VALUES(9,18,31);
INSERT INTO "conjuncts_by_name" VALUES(9,19,30);
INSERT INTO "conjuncts_by_name" VALUES(9,19,31);
INSERT INTO "conjuncts_by_name" VALUES(9,32,28);
INSERT INTO "conjuncts_by_name" VALUES(10,18,29);
INSERT INTO "conjuncts_by_name" VALUES(10,18,31);
INSERT INTO "conjuncts_by_name" VALUES(10,19,30);
INSERT INTO "conjuncts_by_name" VALUES(10,19,31);
INSERT INTO "conjuncts_by_name" VALUES(10,32,28);
CREATE TABLE data_values (
	kb BIGINT NOT NULL, 
	source BIGINT NOT NULL, 
	property BIGINT NOT NULL, 
	spelling BIGINT NOT NULL, 
	lexical TEXT NOT NULL, 
	datatype BIGINT NOT NULL, 
	language TEXT NOT NULL, 
	identity BIGINT NOT NULL, 
	number DOUBLE, 
	PRIMARY KEY (kb, source, property, spelling)
)
 WITHOUT ROWID

;
INSERT INTO "data_values" VALUES(1,14,27,-8130377770195206364,'x',28,'',-8130377770195206364,NULL);
INSERT INTO "data_values" VALUES(1,15,21,-260598379947305972,'30',22,'',1579370609244523803,30.0);
INSERT INTO "data_values" VALUES(1,49,21,7698588604440518904,'10',22,'',-6938367279245027437,10.0);
INSERT INTO "data_values" VALUES(5,14,27,-8130377770195206364,'x',28,'',-8130377770195206364,NULL);
INSERT INTO "data_values" VALUES(5,15,21,-260598379947305972,'30',22,'',1579370609244523803,30.0);
INSERT INTO "data_values" VALUES(5,49,21,7698588604440518904,'10',22,'',-6938367279245027437,10.0);
INSERT INTO "data_values" VALUES(9,13,26,-8130377770195206364,'x',27,'',-8130377770195206364,NULL);
INSERT INTO "data_values" VALUES(9,14,20,-260598379947305972,'30',21,'',1579370609244523803,30.0);
INSERT INTO "data_values" VALUES(9,48,20,7698588604440518904,'10',21,'',-6938367279245027437,10.0);
INSERT INTO "data_values" VALUES(10,13,26,-8130377770195206364,'x',27,'',-8130377770195206364,NULL);
INSERT INTO "data_values" VALUES(10,14,20,-260598379947305972,'30',21,'',1579370609244523803,30.0);
INSERT INTO "data_values" VALUES(10,49,20,7698588604440518904,'10',21,'',-6938367279245027437,10.0);
CREATE TABLE description_types (
	kb BIGINT NOT NULL, 
	type BIGINT NOT NULL, 
	subject BIGINT NOT NULL, 
	PRIMARY KEY (kb, type, subject)
)
 WITHOUT ROWID

;
INSERT INTO "description_types" VALUES(1,19,-5185285984776178724);
INSERT INTO "description_types" VALUES(1,18,-5026997360792707122);
INSERT INTO "description_types" VALUES(1,16,-3842666186623340976);
INSERT INTO "description_types" VALUES(1,18,-3842666186623340976);
INSERT INTO "description_types" VALUES(1,20,-1058126311639652718);
INSERT INTO "description_types" VALUES(1,33,-1058126311639652718);
INSERT INTO "description_types" VALUES(1,19,34);
INSERT INTO "description_types" VALUES(1,20,35);
INSERT INTO "description_types" VALUES(1,33,35);
INSERT INTO "description_types" VALUES(1,17,36);
INSERT INTO "description_types" VALUES(1,20,37);
INSERT INTO "description_types" VALUES(1,20,50);
INSERT INTO "description_types" VALUES(3,20,-8866231319784310234);
INSERT INTO "description_types" VALUES(3,18,-8582883930686654928);
INSERT INTO "description_types" VALUES(3,20,51);
INSERT INTO "description_types" VALUES(5,19,-5185285984776178724);
INSERT INTO "description_types" VALUES(5,18,-5026997360792707122);
INSERT INTO "description_types" VALUES(5,16,-3842666186623340976);
INSERT INTO "description_types" VALUES(5,18,-3842666186623340976);
INSERT INTO "description_types" VALUES(5,20,-1058126311639652718);
INSERT INTO "description_types" VALUES(5,33,-1058126311639652718);
INSERT INTO "description_types" VALUES(5,19,34);
INSERT INTO "description_types" VALUES(5,20,35);
INSERT INTO "description_types" VALUES(5,33,35);
INSERT INTO "description_types" VALUES(5,17,36);
INSERT INTO "description_types" VALUES(5,20,37);
INSERT INTO "description_types" VALUES(8,7,11);
INSERT INTO "description_types" VALUES(8,10,11);
INSERT INTO "description_types" VALUES(9,18,-5185285984776178724);
INSERT INTO "description_types" VALUES(9,17,-5026997360792707122);
INSERT INTO "description_types" VALUES(9,15,-3842666186623340976);
INSERT INTO "description_types" VALUES(9,17,-3842666186623340976);
INSERT INTO "description_types" VALUES(9,19,-1058126311639652718);
INSERT INTO "description_types" VALUES(9,32,-1058126311639652718);
INSERT INTO "description_types" VALUES(9,18,33);
INSERT INTO "description_types" VALUES(9,19,34);
INSERT INTO "description_types" VALUES(9,32,34);
INSERT INTO "description_types" VALUES(9,16,35);
INSERT INTO "description_types" VALUES(9,19,36);
CREATE TABLE descriptions (
	kb BIGINT NOT NULL, 
	id BIGINT NOT NULL, 
	hash BIGINT NOT NULL, 
	text TEXT NOT NULL, 
	PRIMARY KEY (kb, id)
)
 WITHOUT ROWID

;
INSERT INTO "descriptions" VALUES(1,12,-1970711489451281740,'');
INSERT INTO "descriptions" VALUES(1,34,451409955235544326,'c30');
INSERT INTO "descriptions" VALUES(1,35,9016501990999928608,'c29,31');
INSERT INTO "descriptions" VALUES(1,36,9037550053042929480,'c32');
INSERT INTO "descriptions" VALUES(1,37,-1197617486943082613,'c31#-2071784856532195045');
INSERT INTO "descriptions" VALUES(1,50,-4651988021391184143,'c31');
INSERT INTO "descriptions" VALUES(3,51,-4651988021391184143,'c31');
INSERT INTO "descriptions" VALUES(5,12,-1970711489451281740,'');
INSERT INTO "descriptions" VALUES(5,34,451409955235544326,'c30');
INSERT INTO "descriptions" VALUES(5,35,9016501990999928608,'c29,31');
INSERT INTO "descriptions" VALUES(5,36,9037550053042929480,'c32');
INSERT INTO "descriptions" VALUES(5,37,-1197617486943082613,'c31#-2071784856532195045');
INSERT INTO "descriptions" VALUES(8,11,-8517822844478969277,'c9');
INSERT INTO "descriptions" VALUES(8,12,-1535314298297044207,'c8');
INSERT INTO "descriptions" VALUES(9,11,-1970711489451281740,'');
INSERT INTO "descriptions" VALUES(9,33,1229462182595698987,'c29');
INSERT INTO "descriptions" VALUES(9,34,-5124214100765913163,'c28,30');
INSERT INTO "descriptions" VALUES(9,35,-4651988021391184143,'c31');
INSERT INTO "descriptions" VALUES(9,36,-2740128146726274857,'c30#-2071784856532195045');
INSERT INTO "descriptions" VALUES(10,11,-1970711489451281740,'');
INSERT INTO "descriptions" VALUES(10,33,-5655364926405864562,'c29;c30');
INSERT INTO "descriptions" VALUES(10,34,-5124214100765913163,'c28,30');
INSERT INTO "descriptions" VALUES(10,35,-4651988021391184143,'c31');
INSERT INTO "descriptions" VALUES(10,36,1229462182595698987,'c29');
INSERT INTO "descriptions" VALUES(10,37,-2740128146726274857,'c30#-2071784856532195045');
CREATE TABLE descriptions_by_conjunct (
	kb BIGINT NOT NULL, 
	conjunct BIGINT NOT NULL, 
	description BIGINT NOT NULL, 
	PRIMARY KEY (kb, conjunct, description)
)
 WITHOUT ROWID

;
INSERT INTO "descriptions_by_conjunct" VALUES(1,29,35);
INSERT INTO "descriptions_by_conjunct" VALUES(1,30,34);
INSERT INTO "descriptions_by_conjunct" VALUES(1,31,35);
INSERT INTO "descriptions_by_conjunct" VALUES(1,31,37);
INSERT INTO "descriptions_by_conjunct" VALUES(1,31,50);
INSERT INTO "descriptions_by_conjunct" VALUES(1,32,36);
INSERT INTO "descriptions_by_conjunct" VALUES(3,31,51);
INSERT INTO "descriptions_by_conjunct" VALUES(5,29,35);
INSERT INTO "descriptions_by_conjunct" VALUES(5,30,34);
INSERT INTO "descriptions_by_conjunct" VALUES(5,31,35);
INSERT INTO "descriptions_by_conjunct" VALUES(5,31,37);
INSERT INTO "descriptions_by_conjunct" VALUES(5,32,36);
INSERT INTO "descriptions_by_conjunct" VALUES(8,8,12);
INSERT INTO "descriptions_by_conjunct" VALUES(8,9,11);
INSERT INTO "descriptions_by_conjunct" VALUES(9,28,34);
INSERT INTO "descriptions_by_conjunct" VALUES(9,29,33);
INSERT INTO "descriptions_by_conjunct" VALUES(9,30,34);
INSERT INTO "descriptions_by_conjunct" VALUES(9,30,36);
INSERT INTO "descriptions_by_conjunct" VALUES(9,31,35);
INSERT INTO "descriptions_by_conjunct" VALUES(10,28,34);
INSERT INTO "descriptions_by_conjunct" VALUES(10,29,33);
INSERT INTO "descriptions_by_conjunct" VALUES(10,29,36);
INSERT INTO "descriptions_by_conjunct" VALUES(10,30,33);
INSERT INTO "descriptions_by_conjunct" VALUES(10,30,34);
INSERT INTO "descriptions_by_conjunct" VALUES(10,30,37);
INSERT INTO "descriptions_by_conjunct" VALUES(10,31,35);
CREATE TABLE edges (
	kb BIGINT NOT NULL, 
	source BIGINT NOT NULL, 
	property BIGINT NOT NULL, 
	target BIGINT NOT NULL, 
	inverted BIGINT NOT NULL, 
	PRIMARY KEY (kb, source, property, target, inverted)
)
 WITHOUT ROWID

;
INSERT INTO "edges" VALUES(1,14,23,39,1);
INSERT INTO "edges" VALUES(1,15,24,38,0);
INSERT INTO "edges" VALUES(1,44,25,41,0);
INSERT INTO "edges" VALUES(1,44,25,45,0);
INSERT INTO "edges" VALUES(1,46,26,48,0);
INSERT INTO "edges" VALUES(1,47,26,46,0);
INSERT INTO "edges" VALUES(3,49,23,53,0);
INSERT INTO "edges" VALUES(5,14,23,39,1);
INSERT INTO "edges" VALUES(5,15,24,38,0);
INSERT INTO "edges" VALUES(5,44,25,41,0);
INSERT INTO "edges" VALUES(5,44,25,45,0);
INSERT INTO "edges" VALUES(5,46,26,48,0);
INSERT INTO "edges" VALUES(5,47,26,46,0);
INSERT INTO "edges" VALUES(9,13,22,38,1);
INSERT INTO "edges" VALUES(9,14,23,37,0);
INSERT INTO "edges" VALUES(9,43,24,40,0);
INSERT INTO "edges" VALUES(9,43,24,44,0);
INSERT INTO "edges" VALUES(9,45,25,47,0);
INSERT INTO "edges" VALUES(9,46,25,45,0);
INSERT INTO "edges" VALUES(10,13,22,39,1);
INSERT INTO "edges" VALUES(10,14,23,38,0);
INSERT INTO "edges" VALUES(10,44,24,41,0);
INSERT INTO "edges" VALUES(10,44,24,45,0);
INSERT INTO "edges" VALUES(10,46,25,48,0);
INSERT INTO "edges" VALUES(10,47,25,46,0);
CREATE TABLE entangling (
	kb BIGINT NOT NULL, 
	term BIGINT NOT NULL, 
	PRIMARY KEY (kb, term)
)
 WITHOUT ROWID

;
INSERT INTO "entangling" VALUES(8,2);
CREATE TABLE entities (
	kb BIGINT NOT NULL, 
	id BIGINT NOT NULL, 
	hash BIGINT NOT NULL, 
	text TEXT NOT NULL, 
	kind TEXT NOT NULL, 
	PRIMARY KEY (kb, id)
)
 WITHOUT ROWID

;
INSERT INTO "entities" VALUES(1,-2,-7588473508309612958,'["Class","http://www.w3.org/2002/07/owl#Nothing"]','Class');
INSERT INTO "entities" VALUES(1,-1,-8445552533793487125,'["Class","http://www.w3.org/2002/07/owl#Thing"]','Class');
INSERT INTO "entities" VALUES(1,16,-5465855026423858758,'["Class","Adult"]','Class');
INSERT INTO "entities" VALUES(1,17,-4953288374951539442,'["Class","Animal"]','Class');
INSERT INTO "entities" VALUES(1,18,4448818015034213048,'["Class","Farmer"]','Class');
INSERT INTO "entities" VALUES(1,19,1364307554184400372,'["Class","Goat"]','Class');
INSERT INTO "entities" VALUES(1,20,8206510483931189928,'["Class","Hen"]','Class');
INSERT INTO "entities" VALUES(1,21,-3709108014064380548,'["DataProperty","age"]','DataProperty');
INSERT INTO "entities" VALUES(1,22,-577672568805115989,'["Datatype","http://www.w3.org/2001/XMLSchema#integer"]','Datatype');
INSERT INTO "entities" VALUES(1,23,-564049186916643051,'["ObjectProperty","keeps"]','ObjectProperty');
INSERT INTO "entities" VALUES(1,24,-3043064018544032275,'["ObjectProperty","milks"]','ObjectProperty');
INSERT INTO "entities" VALUES(1,25,-8100957476809499091,'["ObjectProperty","mother"]','ObjectProperty');
INSERT INTO "entities" VALUES(1,26,-1358263897849575215,'["ObjectProperty","within"]','ObjectProperty');
INSERT INTO "entities" VALUES(1,27,-1230757710965230838,'["DataProperty","nick"]','DataProperty');
INSERT INTO "entities" VALUES(1,28,-7193622372859041788,'["Datatype","http://www.w3.org/2001/XMLSchema#string"]','Datatype');
INSERT INTO "entities" VALUES(1,33,7156306244977748527,'["Class","Brown"]','Class');
INSERT INTO "entities" VALUES(5,-2,-7588473508309612958,'["Class","http://www.w3.org/2002/07/owl#Nothing"]','Class');
INSERT INTO "entities" VALUES(5,-1,-8445552533793487125,'["Class","http://www.w3.org/2002/07/owl#Thing"]','Class');
INSERT INTO "entities" VALUES(5,16,-5465855026423858758,'["Class","Adult"]','Class');
INSERT INTO "entities" VALUES(5,17,-4953288374951539442,'["Class","Animal"]','Class');
INSERT INTO "entities" VALUES(5,18,4448818015034213048,'["Class","Farmer"]','Class');
INSERT INTO "entities" VALUES(5,19,1364307554184400372,'["Class","Goat"]','Class');
INSERT INTO "entities" VALUES(5,20,8206510483931189928,'["Class","Hen"]','Class');
INSERT INTO "entities" VALUES(5,21,-3709108014064380548,'["DataProperty","age"]','DataProperty');
INSERT INTO "entities" VALUES(5,22,-577672568805115989,'["Datatype","http://www.w3.org/2001/XMLSchema#integer"]','Datatype');
INSERT INTO "entities" VALUES(5,23,-564049186916643051,'["ObjectProperty","keeps"]','ObjectProperty');
INSERT INTO "entities" VALUES(5,24,-3043064018544032275,'["ObjectProperty","milks"]','ObjectProperty');
INSERT INTO "entities" VALUES(5,25,-8100957476809499091,'["ObjectProperty","mother"]','ObjectProperty');
INSERT INTO "entities" VALUES(5,26,-1358263897849575215,'["ObjectProperty","within"]','ObjectProperty');
INSERT INTO "entities" VALUES(5,27,-1230757710965230838,'["DataProperty","nick"]','DataProperty');
INSERT INTO "entities" VALUES(5,28,-7193622372859041788,'["Datatype","http://www.w3.org/2001/XMLSchema#string"]','Datatype');
INSERT INTO "entities" VALUES(5,33,7156306244977748527,'["Class","Brown"]','Class');
INSERT INTO "entities" VALUES(8,-2,-7588473508309612958,'["Class","http://www.w3.org/2002/07/owl#Nothing"]','Class');
INSERT INTO "entities" VALUES(8,-1,-8445552533793487125,'["Class","http://www.w3.org/2002/07/owl#Thing"]','Class');
INSERT INTO "entities" VALUES(8,7,1847769055475593008,'["Class","Weekend"]','Class');
INSERT INTO "entities" VALUES(8,10,-8548705357546275865,'["Class","Rest"]','Class');
INSERT INTO "entities" VALUES(9,-2,-7588473508309612958,'["Class","http://www.w3.org/2002/07/owl#Nothing"]','Class');
INSERT INTO "entities" VALUES(9,-1,-8445552533793487125,'["Class","http://www.w3.org/2002/07/owl#Thing"]','Class');
INSERT INTO "entities" VALUES(9,15,-5465855026423858758,'["Class","Adult"]','Class');
INSERT INTO "entities" VALUES(9,16,-4953288374951539442,'["Class","Animal"]','Class');
INSERT INTO "entities" VALUES(9,17,4448818015034213048,'["Class","Farmer"]','Class');
INSERT INTO "entities" VALUES(9,18,1364307554184400372,'["Class","Goat"]','Class');
INSERT INTO "entities" VALUES(9,19,8206510483931189928,'["Class","Hen"]','Class');
INSERT INTO "entities" VALUES(9,20,-3709108014064380548,'["DataProperty","age"]','DataProperty');
INSERT INTO "entities" VALUES(9,21,-577672568805115989,'["Datatype","http://www.w3.org/2001/XMLSchema#integer"]','Datatype');
INSERT INTO "entities" VALUES(9,22,-564049186916643051,'["ObjectProperty","keeps"]','ObjectProperty');
INSERT INTO "entities" VALUES(9,23,-3043064018544032275,'["ObjectProperty","milks"]','ObjectProperty');
INSERT INTO "entities" VALUES(9,24,-8100957476809499091,'["ObjectProperty","mother"]','ObjectProperty');
INSERT INTO "entities" VALUES(9,25,-1358263897849575215,'["ObjectProperty","within"]','ObjectProperty');
INSERT INTO "entities" VALUES(9,26,-1230757710965230838,'["DataProperty","nick"]','DataProperty');
INSERT INTO "entities" VALUES(9,27,-7193622372859041788,'["Datatype","http://www.w3.org/2001/XMLSchema#string"]','Datatype');
INSERT INTO "entities" VALUES(9,32,7156306244977748527,'["Class","Brown"]','Class');
INSERT INTO "entities" VALUES(10,-2,-7588473508309612958,'["Class","http://www.w3.org/2002/07/owl#Nothing"]','Class');
INSERT INTO "entities" VALUES(10,-1,-8445552533793487125,'["Class","http://www.w3.org/2002/07/owl#Thing"]','Class');
INSERT INTO "entities" VALUES(10,15,-5465855026423858758,'["Class","Adult"]','Class');
INSERT INTO "entities" VALUES(10,16,-4953288374951539442,'["Class","Animal"]','Class');
INSERT INTO "entities" VALUES(10,17,4448818015034213048,'["Class","Farmer"]','Class');
INSERT INTO "entities" VALUES(10,18,1364307554184400372,'["Class","Goat"]','Class');
INSERT INTO "entities" VALUES(10,19,8206510483931189928,'["Class","Hen"]','Class');
INSERT INTO "entities" VALUES(10,20,-3709108014064380548,'["DataProperty","age"]','DataProperty');
INSERT INTO "entities" VALUES(10,21,-577672568805115989,'["Datatype","http://www.w3.org/2001/XMLSchema#integer"]','Datatype');
INSERT INTO "entities" VALUES(10,22,-564049186916643051,'["ObjectProperty","keeps"]','ObjectProperty');
INSERT INTO "entities" VALUES(10,23,-3043064018544032275,'["ObjectProperty","milks"]','ObjectProperty');
INSERT INTO "entities" VALUES(10,24,-8100957476809499091,'["ObjectProperty","mother"]','ObjectProperty');
INSERT INTO "entities" VALUES(10,25,-1358263897849575215,'["ObjectProperty","within"]','ObjectProperty');
INSERT INTO "entities" VALUES(10,26,-1230757710965230838,'["DataProperty","nick"]','DataProperty');
INSERT INTO "entities" VALUES(10,27,-7193622372859041788,'["Datatype","http://www.w3.org/2001/XMLSchema#string"]','Datatype');
INSERT INTO "entities" VALUES(10,32,7156306244977748527,'["Class","Brown"]','Class');
CREATE TABLE hard (
	kb BIGINT NOT NULL, 
	individual BIGINT NOT NULL, 
	open BOOLEAN NOT NULL, 
	PRIMARY KEY (kb, individual)
)
 WITHOUT ROWID

;
INSERT INTO "hard" VALUES(1,41,1);
INSERT INTO "hard" VALUES(1,44,1);
INSERT INTO "hard" VALUES(1,45,1);
INSERT INTO "hard" VALUES(5,41,1);
INSERT INTO "hard" VALUES(5,44,1);
INSERT INTO "hard" VALUES(5,45,1);
INSERT INTO "hard" VALUES(8,5,1);
INSERT INTO "hard" VALUES(8,6,1);
INSERT INTO "hard" VALUES(9,40,1);
INSERT INTO "hard" VALUES(9,43,1);
INSERT INTO "hard" VALUES(9,44,1);
CREATE TABLE individual_types (
	kb BIGINT NOT NULL, 
	type BIGINT NOT NULL, 
	subject BIGINT NOT NULL, 
	PRIMARY KEY (kb, type, subject)
)
 WITHOUT ROWID

;
INSERT INTO "individual_types" VALUES(1,19,41);
INSERT INTO "individual_types" VALUES(1,19,45);
INSERT INTO "individual_types" VALUES(5,19,41);
INSERT INTO "individual_types" VALUES(5,19,45);
INSERT INTO "individual_types" VALUES(8,7,5);
INSERT INTO "individual_types" VALUES(8,10,5);
INSERT INTO "individual_types" VALUES(8,7,6);
INSERT INTO "individual_types" VALUES(8,10,6);
INSERT INTO "individual_types" VALUES(9,18,40);
INSERT INTO "individual_types" VALUES(9,18,44);
CREATE TABLE individuals (
	kb BIGINT NOT NULL, 
	id BIGINT NOT NULL, 
	hash BIGINT NOT NULL, 
	text TEXT NOT NULL, 
	description BIGINT NOT NULL, 
	anonymous BOOLEAN NOT NULL, 
	declared BOOLEAN NOT NULL, 
	linked BOOLEAN NOT NULL, 
	touched BIGINT NOT NULL, 
	PRIMARY KEY (kb, id)
)
 WITHOUT ROWID

;
INSERT INTO "individuals" VALUES(1,14,-4043006350033214260,'bo',12,0,0,1,13);
INSERT INTO "individuals" VALUES(1,15,1562989052550317351,'ada',12,0,0,1,13);
INSERT INTO "individuals" VALUES(1,38,-6744499688310152880,'nanny',34,0,0,1,13);
INSERT INTO "individuals" VALUES(1,39,-2765556585432837739,'pip',35,0,0,1,13);
INSERT INTO "individuals" VALUES(1,40,-1918383305689332937,'noise',36,0,0,0,0);
INSERT INTO "individuals" VALUES(1,41,4907432730037124645,'g1',34,0,0,1,13);
INSERT INTO "individuals" VALUES(1,42,-429936551605138128,'dot',37,0,0,0,0);
INSERT INTO "individuals" VALUES(1,43,-3803405882057388028,'stray',12,0,1,0,0);
INSERT INTO "individuals" VALUES(1,44,-4618700298003177532,'kid',12,0,0,1,13);
INSERT INTO "individuals" VALUES(1,45,8780800162874996400,'g2',12,0,0,1,13);
INSERT INTO "individuals" VALUES(1,46,-2811363263885170968,'yard',12,0,0,1,13);
INSERT INTO "individuals" VALUES(1,47,-902144561851649259,'coop',12,0,0,1,13);
INSERT INTO "individuals" VALUES(1,48,3682003705043027117,'farm',12,0,0,1,13);
INSERT INTO "individuals" VALUES(1,49,-8894575022741487296,'cy',12,0,0,0,13);
INSERT INTO "individuals" VALUES(1,51,-2659168268028540616,'late',50,0,0,0,0);
INSERT INTO "individuals" VALUES(3,14,-4043006350033214260,'bo',12,0,0,1,13);
INSERT INTO "individuals" VALUES(3,15,1562989052550317351,'ada',12,0,0,1,13);
INSERT INTO "individuals" VALUES(3,38,-6744499688310152880,'nanny',34,0,0,1,13);
INSERT INTO "individuals" VALUES(3,39,-2765556585432837739,'pip',35,0,0,1,13);
INSERT INTO "individuals" VALUES(3,40,-1918383305689332937,'noise',36,0,0,0,0);
INSERT INTO "individuals" VALUES(3,41,4907432730037124645,'g1',34,0,0,1,13);
INSERT INTO "individuals" VALUES(3,42,-429936551605138128,'dot',37,0,0,0,0);
INSERT INTO "individuals" VALUES(3,43,-3803405882057388028,'stray',12,0,1,0,0);
INSERT INTO "individuals" VALUES(3,44,-4618700298003177532,'kid',12,0,0,1,13);
INSERT INTO "individuals" VALUES(3,45,8780800162874996400,'g2',12,0,0,1,13);
INSERT INTO "individuals" VALUES(3,46,-2811363263885170968,'yard',12,0,0,1,13);
INSERT INTO "individuals" VALUES(3,47,-902144561851649259,'coop',12,0,0,1,13);
INSERT INTO "individuals" VALUES(3,48,3682003705043027117,'farm',12,0,0,1,13);
INSERT INTO "individuals" VALUES(3,49,-8894575022741487296,'cy',12,0,0,1,52);
INSERT INTO "individuals" VALUES(3,53,-1379126555120742378,'own',51,0,0,1,52);
INSERT INTO "individuals" VALUES(5,14,-4043006350033214260,'bo',12,0,0,1,13);
INSERT INTO "individuals" VALUES(5,15,1562989052550317351,'ada',12,0,0,1,13);
INSERT INTO "individuals" VALUES(5,38,-6744499688310152880,'nanny',34,0,0,1,13);
INSERT INTO "individuals" VALUES(5,39,-2765556585432837739,'pip',35,0,0,1,13);
INSERT INTO "individuals" VALUES(5,40,-1918383305689332937,'noise',36,0,0,0,0);
INSERT INTO "individuals" VALUES(5,41,4907432730037124645,'g1',34,0,0,1,13);
INSERT INTO "individuals" VALUES(5,42,-429936551605138128,'dot',37,0,0,0,0);
INSERT INTO "individuals" VALUES(5,43,-3803405882057388028,'stray',12,0,1,0,0);
INSERT INTO "individuals" VALUES(5,44,-4618700298003177532,'kid',12,0,0,1,13);
INSERT INTO "individuals" VALUES(5,45,8780800162874996400,'g2',12,0,0,1,13);
INSERT INTO "individuals" VALUES(5,46,-2811363263885170968,'yard',12,0,0,1,13);
INSERT INTO "individuals" VALUES(5,47,-902144561851649259,'coop',12,0,0,1,13);
INSERT INTO "individuals" VALUES(5,48,3682003705043027117,'farm',12,0,0,1,13);
INSERT INTO "individuals" VALUES(5,49,-8894575022741487296,'cy',12,0,0,0,13);
INSERT INTO "individuals" VALUES(8,5,6498446971995943138,'sun',12,0,0,1,4);
INSERT INTO "individuals" VALUES(8,6,-5257754912107854123,'sat',12,0,0,1,4);
INSERT INTO "individuals" VALUES(8,13,-3329272708665019009,'today',11,0,0,0,0);
INSERT INTO "individuals" VALUES(9,13,-4043006350033214260,'bo',11,0,0,1,12);
INSERT INTO "individuals" VALUES(9,14,1562989052550317351,'ada',11,0,0,1,12);
INSERT INTO "individuals" VALUES(9,37,-6744499688310152880,'nanny',33,0,0,1,12);
INSERT INTO "individuals" VALUES(9,38,-2765556585432837739,'pip',34,0,0,1,12);
INSERT INTO "individuals" VALUES(9,39,-1918383305689332937,'noise',35,0,0,0,0);
INSERT INTO "individuals" VALUES(9,40,4907432730037124645,'g1',33,0,0,1,12);
INSERT INTO "individuals" VALUES(9,41,-429936551605138128,'dot',36,0,0,0,0);
INSERT INTO "individuals" VALUES(9,42,-3803405882057388028,'stray',11,0,1,0,0);
INSERT INTO "individuals" VALUES(9,43,-4618700298003177532,'kid',11,0,0,1,12);
INSERT INTO "individuals" VALUES(9,44,8780800162874996400,'g2',11,0,0,1,12);
INSERT INTO "individuals" VALUES(9,45,-2811363263885170968,'yard',11,0,0,1,12);
INSERT INTO "individuals" VALUES(9,46,-902144561851649259,'coop',11,0,0,1,12);
INSERT INTO "individuals" VALUES(9,47,3682003705043027117,'farm',11,0,0,1,12);
INSERT INTO "individuals" VALUES(9,48,-8894575022741487296,'cy',11,0,0,0,12);
INSERT INTO "individuals" VALUES(10,13,-4043006350033214260,'bo',11,0,0,1,12);
INSERT INTO "individuals" VALUES(10,14,1562989052550317351,'ada',11,0,0,1,12);
INSERT INTO "individuals" VALUES(10,38,-6744499688310152880,'nanny',33,0,0,1,12);
INSERT INTO "individuals" VALUES(10,39,-2765556585432837739,'pip',34,0,0,1,12);
INSERT INTO "individuals" VALUES(10,40,-1918383305689332937,'noise',35,0,0,0,0);
INSERT INTO "individuals" VALUES(10,41,4907432730037124645,'g1',36,0,0,1,12);
INSERT INTO "individuals" VALUES(10,42,-429936551605138128,'dot',37,0,0,0,0);
INSERT INTO "individuals" VALUES(10,43,-3803405882057388028,'stray',11,0,1,0,0);
INSERT INTO "individuals" VALUES(10,44,-4618700298003177532,'kid',11,0,0,1,12);
INSERT INTO "individuals" VALUES(10,45,8780800162874996400,'g2',11,0,0,1,12);
INSERT INTO "individuals" VALUES(10,46,-2811363263885170968,'yard',11,0,0,1,12);
INSERT INTO "individuals" VALUES(10,47,-902144561851649259,'coop',11,0,0,1,12);
INSERT INTO "individuals" VALUES(10,48,3682003705043027117,'farm',11,0,0,1,12);
INSERT INTO "individuals" VALUES(10,49,-8894575022741487296,'cy',11,0,0,0,12);
CREATE TABLE inseparable (
	kb BIGINT NOT NULL, 
	description BIGINT NOT NULL, 
	PRIMARY KEY (kb, description)
)
 WITHOUT ROWID

;
INSERT INTO "inseparable" VALUES(1,36);
INSERT INTO "inseparable" VALUES(5,36);
INSERT INTO "inseparable" VALUES(9,35);
CREATE TABLE kbs (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	iri TEXT, 
	revision BIGINT NOT NULL, 
	tbox_revision BIGINT NOT NULL, 
	retracted_revision BIGINT NOT NULL, 
	basis BIGINT NOT NULL, 
	realised_revision BIGINT NOT NULL, 
	refuted_revision BIGINT NOT NULL, 
	fork BIGINT NOT NULL, 
	used_at BIGINT NOT NULL, 
	entangled BOOLEAN NOT NULL, 
	base INTEGER, 
	borrowed TEXT NOT NULL, 
	UNIQUE (iri)
);
INSERT INTO "kbs" VALUES(1,'urn:test:farm',51,26,0,1,51,-1,0,0,0,NULL,'');
INSERT INTO "kbs" VALUES(3,'urn:test:early',53,50,0,50,53,-1,49,1797744474511,0,5,'axioms axioms_by_name conjuncts conjuncts_by_name data_values description_types descriptions descriptions_by_conjunct edges entangling entities hard individual_types inseparable ontologies prefixes retracted taxonomy');
INSERT INTO "kbs" VALUES(5,NULL,49,26,0,1,49,-1,0,0,0,NULL,'');
INSERT INTO "kbs" VALUES(6,'urn:test:attached',52,52,0,52,52,-1,51,1797744475956,0,1,'axioms axioms_by_name completed completions conjuncts conjuncts_by_name data_values description_types descriptions descriptions_by_conjunct edges entangling entities hard individual_types individuals inseparable ontologies prefixes retracted taxonomy');
INSERT INTO "kbs" VALUES(8,'urn:test:weekend',13,7,0,13,13,-1,0,0,1,NULL,'');
INSERT INTO "kbs" VALUES(9,'urn:test:unrealised',50,50,49,1,48,-1,0,0,0,NULL,'');
INSERT INTO "kbs" VALUES(10,'urn:test:inconsistent',49,25,0,1,1,49,0,0,0,NULL,'');
CREATE TABLE ontologies (
	kb BIGINT NOT NULL, 
	id BIGINT NOT NULL, 
	hash BIGINT NOT NULL, 
	text TEXT NOT NULL, 
	PRIMARY KEY (kb, id)
)
 WITHOUT ROWID

;
INSERT INTO "ontologies" VALUES(1,2,-1297965850528250037,'urn:test:farm-ontology');
INSERT INTO "ontologies" VALUES(5,2,-1297965850528250037,'urn:test:farm-ontology');
CREATE TABLE prefixes (
	kb BIGINT NOT NULL, 
	name TEXT NOT NULL, 
	value TEXT NOT NULL, 
	PRIMARY KEY (kb, name)
)
 WITHOUT ROWID

;
INSERT INTO "prefixes" VALUES(1,'farm','urn:test:farm#');
INSERT INTO "prefixes" VALUES(5,'farm','urn:test:farm#');
CREATE TABLE retracted (
	kb BIGINT NOT NULL, 
	id BIGINT NOT NULL, 
	text TEXT NOT NULL, 
	PRIMARY KEY (kb, id)
)
 WITHOUT ROWID

;
INSERT INTO "retracted" VALUES(9,50,'["SubClassOf",["Class","Goat"],["Class","Animal"]]');
CREATE TABLE settings (
	kb BIGINT NOT NULL, 
	name TEXT NOT NULL, 
	value TEXT NOT NULL, 
	PRIMARY KEY (kb, name)
)
 WITHOUT ROWID

;
INSERT INTO "settings" VALUES(1,'name','Farm');
ANALYZE "sqlite_master";
INSERT INTO "sqlite_stat1" VALUES('answers','answers','10000000 10000000 1');
INSERT INTO "sqlite_stat1" VALUES('axioms','axioms','10000000 10000000 1');
INSERT INTO "sqlite_stat1" VALUES('axioms','axioms_by_kind','10000000 10000000 100000');
INSERT INTO "sqlite_stat1" VALUES('axioms','axioms_by_hash','10000000 10000000 1');
INSERT INTO "sqlite_stat1" VALUES('axioms_by_name','axioms_by_name','10000000 10000000 10 1');
INSERT INTO "sqlite_stat1" VALUES('completed','completed','10000000 10000000 1');
INSERT INTO "sqlite_stat1" VALUES('completed','completed_by_completion','10000000 10000000 10');
INSERT INTO "sqlite_stat1" VALUES('completions','completions','10000000 10000000 1');
INSERT INTO "sqlite_stat1" VALUES('conjuncts','conjuncts','10000000 10000000 1');
INSERT INTO "sqlite_stat1" VALUES('conjuncts','conjuncts_by_hash','10000000 10000000 1');
INSERT INTO "sqlite_stat1" VALUES('conjuncts_by_name','conjuncts_by_name','10000000 10000000 10 1');
INSERT INTO "sqlite_stat1" VALUES('data_values','data_values','10000000 10000000 10 1 1');
INSERT INTO "sqlite_stat1" VALUES('data_values','data_values_by_property','10000000 10000000 100000 1');
INSERT INTO "sqlite_stat1" VALUES('data_values','data_values_by_number','10000000 10000000 100000 1');
INSERT INTO "sqlite_stat1" VALUES('description_types','description_types','10000000 10000000 10 1');
INSERT INTO "sqlite_stat1" VALUES('description_types','description_types_by_subject','10000000 10000000 10');
INSERT INTO "sqlite_stat1" VALUES('descriptions','descriptions','10000000 10000000 1');
INSERT INTO "sqlite_stat1" VALUES('descriptions','descriptions_by_hash','10000000 10000000 1');
INSERT INTO "sqlite_stat1" VALUES('descriptions_by_conjunct','descriptions_by_conjunct','10000000 10000000 10 1');
INSERT INTO "sqlite_stat1" VALUES('edges','edges','10000000 10000000 10 1 1 1');
INSERT INTO "sqlite_stat1" VALUES('edges','edges_by_target','10000000 10000000 10 1');
INSERT INTO "sqlite_stat1" VALUES('edges','edges_by_property','10000000 10000000 100000');
INSERT INTO "sqlite_stat1" VALUES('entangling','entangling','10000000 10000000 10');
INSERT INTO "sqlite_stat1" VALUES('entities','entities','10000000 10000000 1');
INSERT INTO "sqlite_stat1" VALUES('entities','entities_by_kind','10000000 10000000 100000');
INSERT INTO "sqlite_stat1" VALUES('entities','entities_by_hash','10000000 10000000 1');
INSERT INTO "sqlite_stat1" VALUES('hard','hard','10000000 10000000 1');
INSERT INTO "sqlite_stat1" VALUES('individual_types','individual_types','10000000 10000000 10 1');
INSERT INTO "sqlite_stat1" VALUES('individual_types','individual_types_by_subject','10000000 10000000 10');
INSERT INTO "sqlite_stat1" VALUES('individuals','individuals','10000000 10000000 1');
INSERT INTO "sqlite_stat1" VALUES('individuals','individuals_by_touched','10000000 10000000 10');
INSERT INTO "sqlite_stat1" VALUES('individuals','individuals_by_hash','10000000 10000000 1');
INSERT INTO "sqlite_stat1" VALUES('individuals','individuals_by_description','10000000 10000000 10');
INSERT INTO "sqlite_stat1" VALUES('inseparable','inseparable','10000000 10000000 10');
INSERT INTO "sqlite_stat1" VALUES('ontologies','ontologies','10000000 10000000 1');
INSERT INTO "sqlite_stat1" VALUES('ontologies','ontologies_by_hash','10000000 10000000 1');
INSERT INTO "sqlite_stat1" VALUES('prefixes','prefixes','10000000 10000000 10');
INSERT INTO "sqlite_stat1" VALUES('retracted','retracted','10000000 10000000 1');
INSERT INTO "sqlite_stat1" VALUES('settings','settings','10000000 10000000 10');
INSERT INTO "sqlite_stat1" VALUES('taxonomy','taxonomy','10000000 10000000 10 1');
CREATE TABLE taxonomy (
	kb BIGINT NOT NULL, 
	sub BIGINT NOT NULL, 
	sup BIGINT NOT NULL, 
	PRIMARY KEY (kb, sub, sup)
)
 WITHOUT ROWID

;
INSERT INTO "taxonomy" VALUES(1,19,17);
INSERT INTO "taxonomy" VALUES(1,20,17);
INSERT INTO "taxonomy" VALUES(5,19,17);
INSERT INTO "taxonomy" VALUES(5,20,17);
INSERT INTO "taxonomy" VALUES(8,7,10);
INSERT INTO "taxonomy" VALUES(9,18,16);
INSERT INTO "taxonomy" VALUES(9,19,16);
CREATE INDEX ontologies_by_hash ON ontologies (kb, hash);
CREATE INDEX conjuncts_by_hash ON conjuncts (kb, hash);
CREATE INDEX descriptions_by_hash ON descriptions (kb, hash);
CREATE INDEX entities_by_hash ON entities (kb, hash);
CREATE INDEX entities_by_kind ON entities (kb, kind);
CREATE INDEX axioms_by_hash ON axioms (kb, hash);
CREATE INDEX axioms_by_kind ON axioms (kb, kind);
CREATE INDEX individuals_by_hash ON individuals (kb, hash);
CREATE INDEX individuals_by_description ON individuals (kb, description);
CREATE INDEX individuals_by_touched ON individuals (kb, touched) WHERE touched > 0;
CREATE INDEX edges_by_target ON edges (kb, target, property);
CREATE INDEX edges_by_property ON edges (kb, property);
CREATE INDEX data_values_by_property ON data_values (kb, property, identity);
CREATE INDEX data_values_by_number ON data_values (kb, property, number) WHERE number IS NOT NULL;
CREATE INDEX completed_by_completion ON completed (kb, completion);
CREATE INDEX description_types_by_subject ON description_types (kb, subject);
CREATE INDEX individual_types_by_subject ON individual_types (kb, subject);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('kbs',10);
COMMIT;
