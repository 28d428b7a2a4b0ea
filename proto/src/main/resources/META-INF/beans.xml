<!-- Marks this jar for Quarkus to index. -->
<beans/>
