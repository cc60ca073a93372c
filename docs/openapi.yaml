openapi: 3.0.3
info:
  title: AGC portal
  version: '1'
  description: 'Offers, allocation, holgura contracts, settlement and invoices. Send
    `Authorization: Token <token>`. Money and decimals are strings; hourly lists have
    24 values, hour 1 first, in Bogotá time.'
paths:
  /api/v1/agents/:
    get:
      operationId: agents_list
      description: |-
        The agents. An agent's staff see their own.

        Roles: auditor, finance, generator, operator.
      parameters:
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: search
        schema:
          type: string
        description: Code, name or NIT
      tags:
      - agents
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedAgentList'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: agents_create
      description: |-
        Add an agent.

        Roles: operator.
      tags:
      - agents
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AgentRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/AgentRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/AgentRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Agent'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/agents/{code}/:
    get:
      operationId: agents_retrieve
      description: |-
        One agent.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: path
        name: code
        schema:
          type: string
        required: true
      tags:
      - agents
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Agent'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: agents_partial_update
      description: |-
        Change an agent's name or NIT; its code too, until it has records.

        Roles: operator.
      parameters:
      - in: path
        name: code
        schema:
          type: string
        required: true
      tags:
      - agents
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedAgentRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedAgentRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedAgentRequest'
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Agent'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/allocation-events/:
    get:
      operationId: allocation_events_list
      description: |-
        Events during the day. An agent sees those on its own plants and units.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: query
        name: date
        schema:
          type: string
          format: date
      - in: query
        name: first_date
        schema:
          type: string
          format: date
      - in: query
        name: last_date
        schema:
          type: string
          format: date
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - allocation-events
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedAllocationEventList'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: allocation_events_create
      description: |-
        Record an event, and assign again from its minute as a new version, to be published.

        Roles: operator.
      tags:
      - allocation-events
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewAllocationEventRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/NewAllocationEventRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/NewAllocationEventRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AllocationEventOutcome'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/allocation-events/{id}/annul/:
    post:
      operationId: allocation_events_annul_create
      description: |-
        Annul an event recorded by mistake, and assign again as a new version, to be published.

        Roles: operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - allocation-events
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AnnulAllocationEventRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/AnnulAllocationEventRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/AnnulAllocationEventRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AllocationEventOutcome'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/allocations/:
    get:
      operationId: allocations_list
      description: |-
        Every version of every day, newest first. An agent sees the published ones.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: query
        name: date
        schema:
          type: string
          format: date
      - in: query
        name: first_date
        schema:
          type: string
          format: date
      - in: query
        name: in_force
        schema:
          type: boolean
        description: Each day's latest published version
      - in: query
        name: kind
        schema:
          type: string
          x-spec-enum-id: 3d18a216c19e7cd0
          enum:
          - intraday
          - programme
          - trial
        description: |-
          * `trial` - Trial before the gate
          * `programme` - Programme
          * `intraday` - Reassignment during the day
      - in: query
        name: last_date
        schema:
          type: string
          format: date
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - allocations
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedAllocationList'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: allocations_create
      description: |-
        Allocate a day as a new version. Read it until its state is no longer `running`.

        Roles: operator.
      tags:
      - allocations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/StartAllocationRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/StartAllocationRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/StartAllocationRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Allocation'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/allocations/{id}/:
    get:
      operationId: allocations_retrieve
      description: |-
        A version, with HO and ΔHO by plant. An agent sees its own plants.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - allocations
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AllocationDetail'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/allocations/{id}/dagc/:
    get:
      operationId: allocations_dagc_retrieve
      description: |-
        The programmed holgura in the dAGC layout. An agent's file holds its own plants.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - allocations
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            text/plain:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/allocations/{id}/hours/{hour}/:
    get:
      operationId: allocations_hours_retrieve
      description: |-
        An hour's merit order, reasons and units, as programmed and after each event.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: path
        name: hour
        schema:
          type: integer
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - allocations
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AllocatedHour'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/allocations/{id}/inputs/:
    get:
      operationId: allocations_inputs_retrieve
      description: |-
        The version's inputs as JSON. The SHA-256 of these bytes is its `inputs_sha256`.

        Roles: auditor, operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - allocations
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/allocations/{id}/publish/:
    post:
      operationId: allocations_publish_create
      description: |-
        Publish a version. A `note` is required if a limit is not met, or if it replaces a programme.

        Roles: operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - allocations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PublishAllocationRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PublishAllocationRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PublishAllocationRequest'
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Allocation'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/allocations/{id}/repeat/:
    post:
      operationId: allocations_repeat_create
      description: |-
        Allocate again from the stored inputs and seed, and compare. Nothing is saved.

        Roles: auditor, operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - allocations
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AllocationRepeated'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/applied-parameter-changes/:
    get:
      operationId: applied_parameter_changes_list
      description: |-
        The applied changes of every agent, latest first.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: query
        name: agent
        schema:
          type: string
        description: Agent
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: plant
        schema:
          type: string
        description: Plant
      tags:
      - applied-parameter-changes
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedAppliedParameterChangeList'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/area-days/:
    get:
      operationId: area_days_list
      description: |-
        The days on which an area has limits of its own, or is isolated.

        Roles: auditor, operator.
      parameters:
      - in: query
        name: date
        schema:
          type: string
          format: date
      - in: query
        name: first_date
        schema:
          type: string
          format: date
      - in: query
        name: last_date
        schema:
          type: string
          format: date
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - area-days
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedAreaDayList'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: area_days_create
      description: |-
        Set an area's day, replacing what it had. `null` in an hour means no limit, or not isolated.

        Roles: operator.
      tags:
      - area-days
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AreaDayRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/AreaDayRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/AreaDayRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AreaDay'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/area-days/{id}/:
    get:
      operationId: area_days_retrieve
      description: |-
        An area's day.

        Roles: auditor, operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - area-days
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AreaDay'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: area_days_destroy
      description: |-
        Go back to the area's standing limit.

        Roles: operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - area-days
      security:
      - token: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/areas/:
    get:
      operationId: areas_list
      description: |-
        Areas, with their plants and standing limits.

        Roles: auditor, operator.
      parameters:
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - areas
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedAreaList'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: areas_create
      description: |-
        Make an area.

        Roles: operator.
      tags:
      - areas
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AreaRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/AreaRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/AreaRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Area'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/areas/{id}/:
    get:
      operationId: areas_retrieve
      description: |-
        An area.

        Roles: auditor, operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - areas
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Area'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    put:
      operationId: areas_update
      description: |-
        Change its plants or standing limit. Its name cannot change.

        Roles: operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - areas
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AreaRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/AreaRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/AreaRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Area'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: areas_destroy
      description: |-
        Delete an area that no event names.

        Roles: operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - areas
      security:
      - token: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/audit-entries/:
    get:
      operationId: audit_entries_list
      description: |-
        The audit log, newest first. `action` matches the start of the code.

        Roles: auditor, operator.
      parameters:
      - in: query
        name: action
        schema:
          type: string
        description: Action
      - in: query
        name: agent
        schema:
          type: string
        description: Agent
      - in: query
        name: first_date
        schema:
          type: string
          format: date
        description: First day
      - in: query
        name: last_date
        schema:
          type: string
          format: date
        description: Last day
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: search
        schema:
          type: string
        description: Name or number
      - in: query
        name: user
        schema:
          type: string
        description: Username
      tags:
      - audit-entries
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedAuditEntryList'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/audit-entries/csv/:
    get:
      operationId: audit_entries_csv_list
      description: |-
        The audit log as CSV, with the same filters.

        Roles: auditor, operator.
      parameters:
      - in: query
        name: action
        schema:
          type: string
        description: Action
      - in: query
        name: agent
        schema:
          type: string
        description: Agent
      - in: query
        name: first_date
        schema:
          type: string
          format: date
        description: First day
      - in: query
        name: last_date
        schema:
          type: string
          format: date
        description: Last day
      - in: query
        name: search
        schema:
          type: string
        description: Name or number
      - in: query
        name: user
        schema:
          type: string
        description: Username
      tags:
      - audit-entries
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/claims/:
    get:
      operationId: claims_list
      description: |-
        Observations and objections, newest first.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: query
        name: agent
        schema:
          type: string
        description: Agent
      - in: query
        name: kind
        schema:
          type: string
          enum:
          - objection
          - observation
        description: |-
          Claim

          * `observation` - Observation
          * `objection` - Objection
      - in: query
        name: month
        schema:
          type: string
        description: Month
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: state
        schema:
          type: string
          x-spec-enum-id: 0515ae0fe9c861bf
          enum:
          - accepted
          - open
          - rejected
          - resolved
          - withdrawn
        description: |-
          State

          * `open` - Awaiting an answer
          * `accepted` - Upheld, awaiting a version
          * `rejected` - Not upheld
          * `resolved` - Resolved by a version
          * `withdrawn` - Claim withdrawn
      tags:
      - claims
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedClaimList'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: claims_create
      description: |-
        Raise a claim about a `document`, or about a `date` in a published version. A late one is marked.

        Roles: generator.
      tags:
      - claims
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewClaimRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/NewClaimRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/NewClaimRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ClaimDetail'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/claims/{number}/:
    get:
      operationId: claims_retrieve
      description: |-
        One claim, with everything said about it.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: path
        name: number
        schema:
          type: string
        required: true
      tags:
      - claims
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ClaimDetail'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/claims/{number}/answer/:
    post:
      operationId: claims_answer_create
      description: |-
        Uphold or reject a claim.

        Roles: operator.
      parameters:
      - in: path
        name: number
        schema:
          type: string
        required: true
      tags:
      - claims
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ClaimAnswerRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ClaimAnswerRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ClaimAnswerRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ClaimDetail'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/claims/{number}/attachments/{id}/:
    get:
      operationId: claims_attachments_retrieve
      description: |-
        An attachment, as it was received.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: path
        name: number
        schema:
          type: string
        required: true
      tags:
      - claims
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/claims/{number}/messages/:
    post:
      operationId: claims_messages_create
      description: |-
        Add a message to a claim that is not closed.

        Roles: generator, operator.
      parameters:
      - in: path
        name: number
        schema:
          type: string
        required: true
      tags:
      - claims
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ClaimMessageRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ClaimMessageRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ClaimMessageRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ClaimDetail'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/claims/{number}/withdraw/:
    post:
      operationId: claims_withdraw_create
      description: |-
        Withdraw your claim.

        Roles: generator.
      parameters:
      - in: path
        name: number
        schema:
          type: string
        required: true
      tags:
      - claims
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ClaimDetail'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/contract-documents/{id}/:
    get:
      operationId: contract_documents_retrieve
      description: |-
        A request's document. Only its parties and the operator get it.

        Roles: finance, generator, operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - contract-documents
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/pdf:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/contract-inconsistencies/:
    get:
      operationId: contract_inconsistencies_list
      description: |-
        Inconsistencies reported in days on which you were a party, newest first.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: query
        name: contract
        schema:
          type: string
        description: Contract
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: unanswered
        schema:
          type: boolean
        description: Unanswered
      tags:
      - contract-inconsistencies
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedContractInconsistencyList'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/contract-inconsistencies/{id}/:
    get:
      operationId: contract_inconsistencies_retrieve
      description: |-
        One report, with its answer.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - contract-inconsistencies
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ContractInconsistency'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/contract-inconsistencies/{id}/answer/:
    post:
      operationId: contract_inconsistencies_answer_create
      description: |-
        Uphold or dismiss a report.

        Roles: operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - contract-inconsistencies
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ContractAnswerRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ContractAnswerRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ContractAnswerRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ContractInconsistency'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/contract-requests/:
    get:
      operationId: contract_requests_list
      description: |-
        The registrations, cessions and terminations that involve you, newest first.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: query
        name: agent
        schema:
          type: string
        description: Agent code
      - in: query
        name: contract
        schema:
          type: string
        description: Contract
      - in: query
        name: kind
        schema:
          type: string
          enum:
          - cession
          - registration
          - termination
        description: |-
          Kind

          * `registration` - Registration
          * `cession` - Cession
          * `termination` - Early termination
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: state
        schema:
          type: string
          enum:
          - approved
          - awaiting_operator
          - awaiting_signatures
          - declined
          - lapsed
          - rejected
          - withdrawn
        description: |-
          State

          * `awaiting_signatures` - Awaiting signatures
          * `awaiting_operator` - Awaiting the operator
          * `approved` - Request approved
          * `rejected` - Request rejected
          * `withdrawn` - Request withdrawn
          * `declined` - Request declined
          * `lapsed` - Request lapsed
      tags:
      - contract-requests
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedContractRequestList'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/contract-requests/{id}/:
    get:
      operationId: contract_requests_retrieve
      description: |-
        One request, with its signatures, checks and history.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - contract-requests
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ContractRequestDetail'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/contract-requests/{id}/amend/:
    post:
      operationId: contract_requests_amend_create
      description: |-
        Change your request's terms or documents, which voids every signature. What you leave out stays as it is; `documents` replace the present ones, except for those in `keep_document_ids`.

        Roles: generator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - contract-requests
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedContractAmendmentRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedContractAmendmentRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedContractAmendmentRequest'
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ContractRequestDetail'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/contract-requests/{id}/approve/:
    post:
      operationId: contract_requests_approve_create
      description: |-
        Approve. The checks run again.

        Roles: operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - contract-requests
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ContractSigningRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ContractSigningRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ContractSigningRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ContractRequestDetail'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/contract-requests/{id}/certificate/:
    get:
      operationId: contract_requests_certificate_retrieve
      description: |-
        The PDF certificate of an approved request.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - contract-requests
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/pdf:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/contract-requests/{id}/decline/:
    post:
      operationId: contract_requests_decline_create
      description: |-
        Refuse to sign, which ends the request.

        Roles: generator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - contract-requests
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ContractDeclineRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ContractDeclineRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ContractDeclineRequest'
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ContractRequestDetail'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/contract-requests/{id}/reject/:
    post:
      operationId: contract_requests_reject_create
      description: |-
        Reject, on one of the request's `review.rejection_grounds`.

        Roles: operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - contract-requests
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ContractRejectionRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ContractRejectionRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ContractRejectionRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ContractRequestDetail'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/contract-requests/{id}/sign/:
    post:
      operationId: contract_requests_sign_create
      description: |-
        Sign for your agent.

        Roles: generator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - contract-requests
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ContractSigningRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ContractSigningRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ContractSigningRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ContractRequestDetail'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/contract-requests/{id}/withdraw/:
    post:
      operationId: contract_requests_withdraw_create
      description: |-
        Take back a request that your agent proposed and the operator has not decided.

        Roles: generator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - contract-requests
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ContractRequestDetail'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/contract-requests/limits/:
    get:
      operationId: contract_requests_limits_retrieve
      description: |-
        The earliest effective dates for a request fully signed today, and who can be a party.

        Roles: auditor, finance, generator, operator.
      tags:
      - contract-requests
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ContractLimits'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/contract-requests/queue/:
    get:
      operationId: contract_requests_queue_list
      description: |-
        The requests that await the operator, most urgent first, with their checks.

        Roles: auditor, operator.
      parameters:
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - contract-requests
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedContractRequestList'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/contracts/:
    get:
      operationId: contracts_list
      description: |-
        Approved and imported contracts in which you are or were a party.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: query
        name: agent
        schema:
          type: string
        description: Agent code
      - in: query
        name: code
        schema:
          type: string
        description: Contract
      - in: query
        name: date
        schema:
          type: string
          format: date
        description: In force on
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: phase
        schema:
          type: string
          enum:
          - ended
          - future
          - in_force
        description: |-
          State

          * `future` - Future
          * `in_force` - In force
          * `ended` - Ended
      tags:
      - contracts
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedContractList'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/contracts/{id}/:
    get:
      operationId: contracts_retrieve
      description: |-
        One contract, with who held each position when.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - contracts
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Contract'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/contracts/{id}/cessions/:
    post:
      operationId: contracts_cessions_create
      description: |-
        Propose that a position pass to another generator, and sign it for your agent.

        Roles: generator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - contracts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ContractCessionRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ContractCessionRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ContractCessionRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ContractRequestDetail'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/contracts/{id}/events/:
    get:
      operationId: contracts_events_list
      description: |-
        A contract's history, oldest first.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - contracts
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedContractEventList'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/contracts/{id}/inconsistencies/:
    post:
      operationId: contracts_inconsistencies_create
      description: |-
        Report an inconsistency in a contract's settled hours.

        Roles: generator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - contracts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ContractInconsistencyRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ContractInconsistencyRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ContractInconsistencyRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ContractInconsistency'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/contracts/{id}/months/:
    get:
      operationId: contracts_months_retrieve
      description: |-
        Use and value by month, over the days settled with you as a party, and the days that await a new version.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - contracts
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ContractUse'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/contracts/{id}/months/{month}/csv/:
    get:
      operationId: contracts_months_csv_retrieve
      description: |-
        A month's use and value by hour, as CSV.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: path
        name: month
        schema:
          type: string
          pattern: ^[0-9]{4}-[0-9]{2}$
        required: true
      tags:
      - contracts
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/contracts/{id}/months/{month}/days/:
    get:
      operationId: contracts_months_days_list
      description: |-
        Use and value by day and hour, for the month's days that were settled with you as a party.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: path
        name: month
        schema:
          type: string
          pattern: ^[0-9]{4}-[0-9]{2}$
        required: true
      tags:
      - contracts
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: '#/components/schemas/ContractDay'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/contracts/{id}/terminations/:
    post:
      operationId: contracts_terminations_create
      description: |-
        Report an early termination, jointly or as the compliant party alone, and sign it for your agent.

        Roles: generator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - contracts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ContractTerminationRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ContractTerminationRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ContractTerminationRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ContractRequestDetail'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/contracts/export/:
    get:
      operationId: contracts_export_retrieve
      description: |-
        `contracts.csv`: your periods that have a day in the range.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: query
        name: first_date
        schema:
          type: string
          format: date
        required: true
      - in: query
        name: last_date
        schema:
          type: string
          format: date
        required: true
      tags:
      - contracts
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/contracts/flags/:
    get:
      operationId: contracts_flags_list
      description: |-
        Contracts whose taker has no eligible unit, now or on a day to come.

        Roles: auditor, operator.
      tags:
      - contracts
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: '#/components/schemas/ContractFlag'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/contracts/import/:
    post:
      operationId: contracts_import_create
      description: |-
        Import existing contracts from `contracts.csv`: all of them, or none.

        Roles: operator.
      tags:
      - contracts
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ContractImportRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ContractImport'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/contracts/registrations/:
    post:
      operationId: contracts_registrations_create
      description: |-
        Propose a contract, and sign it for your agent. Send the signed PDF as multipart `documents`.

        Roles: generator.
      tags:
      - contracts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ContractRegistrationRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ContractRegistrationRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ContractRegistrationRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ContractRequestDetail'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/gate-extensions/:
    get:
      operationId: gate_extensions_list
      description: |-
        Extensions of the gate, newest first.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: query
        name: date
        schema:
          type: string
          format: date
      - in: query
        name: first_date
        schema:
          type: string
          format: date
      - in: query
        name: last_date
        schema:
          type: string
          format: date
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - gate-extensions
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedGateExtensionList'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: gate_extensions_create
      description: |-
        Extend a day's gate.

        Roles: operator.
      tags:
      - gate-extensions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/GateExtensionRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/GateExtensionRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/GateExtensionRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/GateExtension'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/inability-reports/:
    get:
      operationId: inability_reports_list
      description: |-
        Reports that a resource cannot regulate, latest day first.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: query
        name: agent
        schema:
          type: string
        description: Agent
      - in: query
        name: date
        schema:
          type: string
          format: date
        description: Day
      - in: query
        name: first_date
        schema:
          type: string
          format: date
      - in: query
        name: last_date
        schema:
          type: string
          format: date
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: plant
        schema:
          type: string
        description: Plant
      tags:
      - inability-reports
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedInabilityReportList'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: inability_reports_create
      description: |-
        Report that a plant or unit cannot regulate. After the deadline it is taken and marked late.

        Roles: generator.
      tags:
      - inability-reports
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/InabilityReportRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/InabilityReportRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/InabilityReportRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/InabilityReport'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/inability-reports/{id}/cancel/:
    post:
      operationId: inability_reports_cancel_create
      description: |-
        Take a report back.

        Roles: generator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - inability-reports
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/InabilityReport'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/invoice-balances/{month}/:
    get:
      operationId: invoice_balances_retrieve
      description: |-
        An invoiced month's documents and notes, added up beside its latest version. An agent gets its own.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: path
        name: month
        schema:
          type: string
          pattern: ^[0-9]{4}-[0-9]{2}$
        required: true
      tags:
      - invoice-balances
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/InvoiceBalance'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/invoices/:
    get:
      operationId: invoices_list
      description: |-
        Invoices, statements of credit and notes, newest first. A note's amounts are differences.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: query
        name: agent
        schema:
          type: string
        description: Agent
      - in: query
        name: kind
        schema:
          type: string
          x-spec-enum-id: b263e9161038ff15
          enum:
          - credit_note
          - credit_statement
          - debit_note
          - invoice
        description: |-
          Document

          * `invoice` - Invoice
          * `credit_statement` - Statement of credit
          * `debit_note` - Debit note
          * `credit_note` - Credit note
      - in: query
        name: month
        schema:
          type: string
        description: Month
      - in: query
        name: number
        schema:
          type: string
        description: Number
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: version
        schema:
          type: string
        description: Version
      tags:
      - invoices
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedInvoiceList'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/invoices/{number}/:
    get:
      operationId: invoices_retrieve
      description: |-
        One document, with a line for each day.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: path
        name: number
        schema:
          type: string
        required: true
      tags:
      - invoices
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/InvoiceDetail'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/invoices/{number}/csv/:
    get:
      operationId: invoices_csv_retrieve
      description: |-
        The hourly net behind a document; for a note, the hours that changed.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: path
        name: number
        schema:
          type: string
        required: true
      tags:
      - invoices
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/invoices/{number}/pdf/:
    get:
      operationId: invoices_pdf_retrieve
      description: |-
        The PDF, as it was stored when the document was issued.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: query
        name: language
        schema:
          enum:
          - es
          - en
          type: string
          x-spec-enum-id: 7044a5ae832e0eeb
          minLength: 1
        description: |-
          By default, that of the request.

          * `es` - es
          * `en` - en
      - in: path
        name: number
        schema:
          type: string
        required: true
      tags:
      - invoices
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/pdf:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/jobs/:
    get:
      operationId: jobs_list
      description: |-
        Background work, newest first.

        Roles: auditor, operator.
      parameters:
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: state
        schema:
          type: string
          x-spec-enum-id: d4f089021d4adb6a
          enum:
          - done
          - failed
          - queued
          - running
        description: |-
          State

          * `queued` - Queued
          * `running` - Running
          * `done` - Done
          * `failed` - Failed
      tags:
      - jobs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedJobList'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/jobs/{id}/:
    get:
      operationId: jobs_retrieve
      description: |-
        One piece of background work.

        Roles: auditor, operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - jobs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/jobs/{id}/retry/:
    post:
      operationId: jobs_retry_create
      description: |-
        Queue failed or stuck work again.

        Roles: operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - jobs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/notices/:
    get:
      operationId: notices_list
      description: |-
        Your notices, newest first.

        Roles: auditor, finance, generator, operator.
      parameters:
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: unread
        schema:
          type: boolean
        description: Unread
      tags:
      - notices
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedNoticeList'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/notices/{id}/read/:
    post:
      operationId: notices_read_create
      description: |-
        Mark a notice as read.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - notices
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Notice'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/notices/read/:
    post:
      operationId: notices_read_all
      description: |-
        Mark all your notices as read.

        Roles: auditor, finance, generator, operator.
      tags:
      - notices
      security:
      - token: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/offer-checks/:
    post:
      operationId: offer_checks_create
      description: |-
        Check an offer without submitting it. Nothing is kept.

        Roles: generator, operator.
      tags:
      - offer-checks
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/OfferFileRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/OfferFileRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/OfferFileRequest'
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OfferCheck'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/offer-days/{day}/:
    get:
      operationId: offer_days_retrieve
      description: |-
        A day's gate and each plant's state: your own plants, or for the operator the whole board.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: path
        name: day
        schema:
          type: string
          pattern: ^[0-9]{4}-[0-9]{2}-[0-9]{2}$
        required: true
      tags:
      - offer-days
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OfferDay'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/offer-days/{day}/template/txt/:
    get:
      operationId: offer_days_template_txt_retrieve
      description: |-
        A file to fill in for your plants.

        Roles: finance, generator.
      parameters:
      - in: path
        name: day
        schema:
          type: string
          pattern: ^[0-9]{4}-[0-9]{2}-[0-9]{2}$
        required: true
      tags:
      - offer-days
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/offer-days/{day}/template/xlsx/:
    get:
      operationId: offer_days_template_xlsx_retrieve
      description: |-
        A file to fill in for your plants.

        Roles: finance, generator.
      parameters:
      - in: path
        name: day
        schema:
          type: string
          pattern: ^[0-9]{4}-[0-9]{2}-[0-9]{2}$
        required: true
      tags:
      - offer-days
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/offer-submissions/:
    get:
      operationId: offer_submissions_list
      description: |-
        Receipts, newest first.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: query
        name: agent
        schema:
          type: string
        description: Agent
      - in: query
        name: date
        schema:
          type: string
          format: date
        description: Day
      - in: query
        name: first_date
        schema:
          type: string
          format: date
      - in: query
        name: last_date
        schema:
          type: string
          format: date
      - in: query
        name: outcome
        schema:
          type: string
          x-spec-enum-id: 77b7b289cd44fb3a
          enum:
          - accepted
          - late
          - partly_accepted
          - rejected
          - unreadable
        description: |-
          Outcome

          * `accepted` - Accepted
          * `partly_accepted` - Accepted in part
          * `rejected` - Rejected
          * `late` - Late
          * `unreadable` - Unreadable
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - offer-submissions
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedOfferSubmissionList'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: offer_submissions_create
      description: |-
        Submit an offer. A late, unreadable or wholly rejected one is kept too: status 422, with its receipt.

        Roles: generator, operator.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A retry with the same key gives the first receipt, with status
          200, and sends nothing again.
      tags:
      - offer-submissions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/OfferSendingRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/OfferSendingRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/OfferSendingRequest'
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OfferReceipt'
          description: ''
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OfferReceipt'
          description: ''
        '422':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OfferReceipt'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/offer-submissions/{id}/:
    get:
      operationId: offer_submissions_retrieve
      description: |-
        One receipt, with its verdicts and findings.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - offer-submissions
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OfferReceipt'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/offer-submissions/{id}/differences/{other_id}/:
    get:
      operationId: offer_submissions_differences_list
      description: |-
        The rows that differ between this submission (`before`) and another (`after`).

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: path
        name: other_id
        schema:
          type: integer
        required: true
      tags:
      - offer-submissions
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: '#/components/schemas/OfferDifference'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/offer-submissions/{id}/file/:
    get:
      operationId: offer_submissions_file_retrieve
      description: |-
        The bytes that were received.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - offer-submissions
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/offers/:
    get:
      operationId: offers_list
      description: |-
        The offers in force, latest day first.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: query
        name: agent
        schema:
          type: string
      - in: query
        name: date
        schema:
          type: string
          format: date
      - in: query
        name: first_date
        schema:
          type: string
          format: date
      - in: query
        name: last_date
        schema:
          type: string
          format: date
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: plant
        schema:
          type: string
      tags:
      - offers
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedOfferInForceList'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/operation-loads/:
    get:
      operationId: operation_loads_list
      description: |-
        Uploads of operation data, newest first.

        Roles: auditor, operator.
      parameters:
      - in: query
        name: date
        schema:
          type: string
          format: date
        description: Day
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: state
        schema:
          type: string
          x-spec-enum-id: 28a90b239c81f92f
          enum:
          - applied
          - discarded
          - preview
        description: |-
          State

          * `preview` - Not applied yet
          * `applied` - Applied
          * `discarded` - Discarded
      tags:
      - operation-loads
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedLoadList'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: operation_loads_create
      description: |-
        Upload operation.csv or XM's files and get the preview. Nothing changes until it is applied.

        Roles: operator.
      tags:
      - operation-loads
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/LoadUploadRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/LoadDetail'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/operation-loads/{id}/:
    get:
      operationId: operation_loads_retrieve
      description: |-
        One upload, with what it changes.

        Roles: auditor, operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - operation-loads
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/LoadDetail'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/operation-loads/{id}/apply/:
    post:
      operationId: operation_loads_apply_create
      description: |-
        Make the changes of the preview.

        Roles: operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - operation-loads
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/LoadDetail'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/operation-loads/{id}/discard/:
    post:
      operationId: operation_loads_discard_create
      description: |-
        Set an upload aside, unapplied.

        Roles: operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - operation-loads
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/LoadDetail'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/operation-loads/{id}/files/{file_id}/:
    get:
      operationId: operation_loads_files_retrieve
      description: |-
        An uploaded file, as it came.

        Roles: auditor, operator.
      parameters:
      - in: path
        name: file_id
        schema:
          type: integer
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - operation-loads
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/operation-loads/{id}/names/:
    post:
      operationId: operation_loads_names_create
      description: |-
        Map or dismiss unknown names, for this load and every later one.

        Roles: operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - operation-loads
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/LoadAnswersRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/LoadAnswersRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/LoadAnswersRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/LoadDetail'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/operation-loads/template/:
    get:
      operationId: operation_loads_template_retrieve
      description: |-
        An operation.csv to fill in, with yesterday's plants.

        Roles: auditor, operator.
      tags:
      - operation-loads
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/operation-names/:
    get:
      operationId: operation_names_list
      description: |-
        Names from files that were mapped to a plant or unit, or dismissed.

        Roles: auditor, operator.
      parameters:
      - in: query
        name: name
        schema:
          type: string
        description: Name
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - operation-names
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedNameDecisionList'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/operation-names/{id}/:
    delete:
      operationId: operation_names_destroy
      description: |-
        Forget a decision, so that the next load asks again.

        Roles: operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - operation-names
      security:
      - token: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/operator-company/:
    get:
      operationId: operator_company_retrieve
      description: |-
        The company that issues the portal's documents.

        Roles: auditor, finance, generator, operator.
      tags:
      - operator-company
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OperatorCompany'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: operator_company_partial_update
      description: |-
        Change the operator's name or NIT.

        Roles: operator.
      tags:
      - operator-company
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedOperatorCompanyRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedOperatorCompanyRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedOperatorCompanyRequest'
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OperatorCompany'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/parameter-changes/:
    get:
      operationId: parameter_changes_list
      description: |-
        Requests to change a unit's parameter, newest first.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: query
        name: agent
        schema:
          type: string
        description: Agent
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: plant
        schema:
          type: string
        description: Plant
      - in: query
        name: state
        schema:
          type: string
          x-spec-enum-id: c73210f5f09f4cce
          enum:
          - applied
          - cancelled
          - pending
          - rejected
        description: |-
          State

          * `pending` - Awaiting the operator
          * `applied` - Applied
          * `rejected` - Rejected
          * `cancelled` - Taken back
      tags:
      - parameter-changes
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedParameterChangeList'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: parameter_changes_create
      description: |-
        Ask for a change. The present value is taken from the registry.

        Roles: generator.
      tags:
      - parameter-changes
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ParameterChangeAskingRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ParameterChangeAskingRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ParameterChangeAskingRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ParameterChange'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/parameter-changes/{id}/:
    get:
      operationId: parameter_changes_retrieve
      description: |-
        One request.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - parameter-changes
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ParameterChange'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/parameter-changes/{id}/apply/:
    post:
      operationId: parameter_changes_apply_create
      description: |-
        Apply the change from a date.

        Roles: operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - parameter-changes
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ParameterChangeApplyingRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ParameterChangeApplyingRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ParameterChangeApplyingRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ParameterChange'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/parameter-changes/{id}/cancel/:
    post:
      operationId: parameter_changes_cancel_create
      description: |-
        Take back a request that is still waiting.

        Roles: generator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - parameter-changes
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ParameterChange'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/parameter-changes/{id}/document/:
    get:
      operationId: parameter_changes_document_retrieve
      description: |-
        The test report attached to a request.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - parameter-changes
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/parameter-changes/{id}/reject/:
    post:
      operationId: parameter_changes_reject_create
      description: |-
        Reject the request, with a reason.

        Roles: operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - parameter-changes
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ParameterChangeRejectingRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ParameterChangeRejectingRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ParameterChangeRejectingRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ParameterChange'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/parameters/:
    get:
      operationId: parameters_list
      description: |-
        Every parameter: its value on a day, and its history with sources.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: query
        name: date
        schema:
          type: string
          format: date
        description: By default, today.
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - parameters
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedMarketParameterList'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/parameters/{key}/:
    get:
      operationId: parameters_retrieve
      description: |-
        One parameter: its value on a day, and its history with sources.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: query
        name: date
        schema:
          type: string
          format: date
        description: By default, today.
      - in: path
        name: key
        schema:
          type: string
        required: true
      tags:
      - parameters
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MarketParameter'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/parameters/{key}/values/:
    post:
      operationId: parameters_values_create
      description: |-
        Enter a parameter's new value from a future day, naming the act that sets it.

        Roles: operator.
      parameters:
      - in: path
        name: key
        schema:
          type: string
        required: true
      tags:
      - parameters
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewParameterValueRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/NewParameterValueRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/NewParameterValueRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MarketParameter'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/pins/:
    get:
      operationId: pins_list
      description: |-
        Pinned assignments.

        Roles: auditor, operator.
      parameters:
      - in: query
        name: date
        schema:
          type: string
          format: date
      - in: query
        name: first_date
        schema:
          type: string
          format: date
      - in: query
        name: last_date
        schema:
          type: string
          format: date
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - pins
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedPinList'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: pins_create
      description: |-
        Pin a plant's holgura within its offer; with `emergency`, under local control, past it.

        Roles: operator.
      tags:
      - pins
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PinRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PinRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PinRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Pin'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/pins/{id}/:
    get:
      operationId: pins_retrieve
      description: |-
        A pinned assignment.

        Roles: auditor, operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - pins
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Pin'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: pins_destroy
      description: |-
        Remove it.

        Roles: operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - pins
      security:
      - token: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/plants/:
    get:
      operationId: plants_list
      description: |-
        The centrally dispatched plants. An agent's staff see their own.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: query
        name: agent
        schema:
          type: string
        description: Agent
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: search
        schema:
          type: string
        description: Plant, unit or alias
      - in: query
        name: technology
        schema:
          type: string
        description: Technology
      tags:
      - plants
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedPlantList'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: plants_create
      description: |-
        Add a plant.

        Roles: operator.
      tags:
      - plants
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewPlantRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/NewPlantRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/NewPlantRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Plant'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/plants/{name}/:
    get:
      operationId: plants_retrieve
      description: |-
        One plant, with its aliases, units and agents.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: path
        name: name
        schema:
          type: string
        required: true
      tags:
      - plants
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Plant'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: plants_partial_update
      description: |-
        Change a plant's technology, or its first or last day.

        Roles: operator.
      parameters:
      - in: path
        name: name
        schema:
          type: string
        required: true
      tags:
      - plants
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedPlantDetailsRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedPlantDetailsRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedPlantDetailsRequest'
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Plant'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: plants_destroy
      description: |-
        Remove a plant that was entered by mistake and has no records.

        Roles: operator.
      parameters:
      - in: path
        name: name
        schema:
          type: string
        required: true
      tags:
      - plants
      security:
      - token: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/plants/{name}/aliases/:
    post:
      operationId: plants_aliases_create
      description: |-
        Add another name by which files may call a plant.

        Roles: operator.
      parameters:
      - in: path
        name: name
        schema:
          type: string
        required: true
      tags:
      - plants
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AliasRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/AliasRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/AliasRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Plant'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/plants/{name}/aliases/{alias}/:
    delete:
      operationId: plants_aliases_destroy
      description: |-
        Remove an alias.

        Roles: operator.
      parameters:
      - in: path
        name: alias
        schema:
          type: string
        required: true
      - in: path
        name: name
        schema:
          type: string
        required: true
      tags:
      - plants
      security:
      - token: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/plants/{name}/transfers/:
    post:
      operationId: plants_transfers_create
      description: |-
        Pass a plant to another agent from a day on.

        Roles: operator.
      parameters:
      - in: path
        name: name
        schema:
          type: string
        required: true
      tags:
      - plants
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PlantTransferRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PlantTransferRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PlantTransferRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Plant'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/profile/:
    get:
      operationId: profile_retrieve
      description: |-
        Who you are.

        Roles: auditor, finance, generator, operator.
      tags:
      - profile
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Profile'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: profile_partial_update
      description: |-
        Change your name, e-mail or language.

        Roles: auditor, finance, generator, operator.
      tags:
      - profile
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedProfileRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedProfileRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedProfileRequest'
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Profile'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/profile/password/:
    post:
      operationId: profile_password_create
      description: |-
        Change your password. Your other sessions end; your tokens keep working.

        Roles: auditor, finance, generator, operator.
      tags:
      - profile
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PasswordChangeRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PasswordChangeRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PasswordChangeRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/registry/:
    get:
      operationId: registry_retrieve
      description: |-
        registry.csv as on a day. An agent's staff get their own plants.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: query
        name: date
        schema:
          type: string
          format: date
        description: By default, today.
      tags:
      - registry
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/registry-imports/:
    get:
      operationId: registry_imports_list
      description: |-
        Uploaded registry files, newest first.

        Roles: auditor, operator.
      parameters:
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - registry-imports
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedRegistryImportList'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: registry_imports_create
      description: |-
        Upload registry.csv and see what it would change. Nothing changes until it is applied.

        Roles: operator.
      tags:
      - registry-imports
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/NewRegistryImportRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RegistryImport'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/registry-imports/{id}/:
    get:
      operationId: registry_imports_retrieve
      description: |-
        An uploaded registry file and its changes.

        Roles: auditor, operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - registry-imports
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RegistryImport'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/registry-imports/{id}/apply/:
    post:
      operationId: registry_imports_apply_create
      description: |-
        Make the changes that the preview showed. Applying twice changes nothing more.

        Roles: operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - registry-imports
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RegistryImport'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/registry-imports/{id}/file/:
    get:
      operationId: registry_imports_file_retrieve
      description: |-
        An uploaded registry file, as it was received.

        Roles: auditor, operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - registry-imports
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/reserves/:
    get:
      operationId: reserves_list
      description: |-
        The required reserve of each day that has one.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: query
        name: date
        schema:
          type: string
          format: date
      - in: query
        name: first_date
        schema:
          type: string
          format: date
      - in: query
        name: last_date
        schema:
          type: string
          format: date
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - reserves
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedReserveList'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/reserves/{day}/:
    get:
      operationId: reserves_retrieve
      description: |-
        A day's required reserve.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: path
        name: day
        schema:
          type: string
          pattern: ^[0-9]{4}-[0-9]{2}-[0-9]{2}$
        required: true
      tags:
      - reserves
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Reserve'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    put:
      operationId: reserves_update
      description: |-
        Set it from one of `reserve_mw`, a dAGC `file` and `copy_from_date`; with `last_date`, up to then.

        Roles: operator.
      parameters:
      - in: path
        name: day
        schema:
          type: string
          pattern: ^[0-9]{4}-[0-9]{2}-[0-9]{2}$
        required: true
      tags:
      - reserves
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SetReserveRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SetReserveRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SetReserveRequest'
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Reserve'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/resource-tests/:
    get:
      operationId: resource_tests_list
      description: |-
        Tests that the operator entered. Those in `PRU` rows belong to the offers.

        Roles: auditor, operator.
      parameters:
      - in: query
        name: date
        schema:
          type: string
          format: date
      - in: query
        name: first_date
        schema:
          type: string
          format: date
      - in: query
        name: last_date
        schema:
          type: string
          format: date
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - resource-tests
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedResourceTestList'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: resource_tests_create
      description: |-
        Put a unit in test, or with no `unit` the whole plant.

        Roles: operator.
      tags:
      - resource-tests
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ResourceTestRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ResourceTestRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ResourceTestRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ResourceTest'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/resource-tests/{id}/:
    get:
      operationId: resource_tests_retrieve
      description: |-
        A test.

        Roles: auditor, operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - resource-tests
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ResourceTest'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: resource_tests_destroy
      description: |-
        Remove it.

        Roles: operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - resource-tests
      security:
      - token: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/restriction-studies/:
    get:
      operationId: restriction_studies_list
      description: |-
        Security generation studies under the draft CREG 038/1999, newest first. They are never invoiced.

        Roles: auditor, operator.
      parameters:
      - in: query
        name: date
        schema:
          type: string
          format: date
        description: Day
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: search
        schema:
          type: string
        description: Search
      - in: query
        name: state
        schema:
          type: string
          x-spec-enum-id: d4f089021d4adb6a
          enum:
          - done
          - failed
          - queued
          - running
        description: |-
          State

          * `queued` - Queued
          * `running` - Running
          * `done` - Done
          * `failed` - Failed
      tags:
      - restriction-studies
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedStudyList'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: restriction_studies_create
      description: |-
        Start a study from its files, or a zip of them. Poll it until its `state` is `done` or `failed`.

        Roles: operator.
      tags:
      - restriction-studies
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/NewStudyRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StudyDetail'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/restriction-studies/{id}/:
    get:
      operationId: restriction_studies_retrieve
      description: |-
        One study, with its totals by day, cause and payer.

        Roles: auditor, operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - restriction-studies
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StudyDetail'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/restriction-studies/{id}/handovers/:
    post:
      operationId: restriction_studies_handovers_create
      description: |-
        Give one day's security generation to allocation, where it breaks ties.

        Roles: operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - restriction-studies
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/StudyHandoverRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/StudyHandoverRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/StudyHandoverRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StudyHandover'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/restriction-studies/{id}/inputs/:
    get:
      operationId: restriction_studies_inputs_retrieve
      description: |-
        The study's files as a zip, for `study_restrictions` or another study.

        Roles: auditor, operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - restriction-studies
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/zip:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/restriction-studies/{id}/reports/{report}/:
    get:
      operationId: restriction_studies_reports_retrieve
      description: |-
        One day's rows of a report, with the columns of its CSV file. Only `freezes` needs no `date`.

        Roles: auditor, operator.
      parameters:
      - in: query
        name: date
        schema:
          type: string
          format: date
      - in: query
        name: hour
        schema:
          type: integer
          maximum: 24
          minimum: 1
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: query
        name: page
        schema:
          type: integer
      - in: query
        name: page_size
        schema:
          type: integer
      - in: path
        name: report
        schema:
          type: string
          enum:
          - assignments
          - freezes
          - high-offers
          - payer-hours
          - reconciliation
          - security-generation
          - tables
          - zone-hours
        required: true
      tags:
      - restriction-studies
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StudyRows'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/restriction-studies/{id}/results/:
    get:
      operationId: restriction_studies_results_retrieve
      description: |-
        Every report as CSV, in a zip.

        Roles: auditor, operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - restriction-studies
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/zip:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/restriction-studies/example/:
    get:
      operationId: restriction_studies_example_retrieve
      description: |-
        The files of a small fictional study, as a zip.

        Roles: auditor, operator.
      tags:
      - restriction-studies
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/zip:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/security-generation/{day}/:
    get:
      operationId: security_generation_retrieve
      description: |-
        The day's security generation, which breaks ties.

        Roles: auditor, operator.
      parameters:
      - in: path
        name: day
        schema:
          type: string
          pattern: ^[0-9]{4}-[0-9]{2}-[0-9]{2}$
        required: true
      tags:
      - security-generation
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SecurityGeneration'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    put:
      operationId: security_generation_update
      description: |-
        Replace the day's security generation.

        Roles: operator.
      parameters:
      - in: path
        name: day
        schema:
          type: string
          pattern: ^[0-9]{4}-[0-9]{2}-[0-9]{2}$
        required: true
      tags:
      - security-generation
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SecurityGenerationRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SecurityGenerationRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SecurityGenerationRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SecurityGeneration'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/settlement-days/{day}/:
    get:
      operationId: settlement_days_retrieve
      description: |-
        A day's faults and warnings, which holgura counts, and what changed since it was published.

        Roles: auditor, operator.
      parameters:
      - in: path
        name: day
        schema:
          type: string
          pattern: ^[0-9]{4}-[0-9]{2}-[0-9]{2}$
        required: true
      tags:
      - settlement-days
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SettlementDay'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/settlement-days/{day}/use-allocation/:
    post:
      operationId: settlement_days_use_allocation_create
      description: |-
        Drop the day's loaded HO and ΔHO, so that the published allocation counts.

        Roles: operator.
      parameters:
      - in: path
        name: day
        schema:
          type: string
          pattern: ^[0-9]{4}-[0-9]{2}-[0-9]{2}$
        required: true
      tags:
      - settlement-days
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SettlementDay'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/settlement-months/{month}/:
    get:
      operationId: settlement_months_retrieve
      description: |-
        A month's calendar: what each day has and lacks, and which version is published or out of date.

        Roles: auditor, operator.
      parameters:
      - in: path
        name: month
        schema:
          type: string
          pattern: ^[0-9]{4}-[0-9]{2}$
        required: true
      tags:
      - settlement-months
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SettlementMonth'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/settlement-months/{month}/comparison/:
    get:
      operationId: settlement_months_comparison_retrieve
      description: |-
        The month's published days under every rule set, as a study. An agent gets its own figures.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: path
        name: month
        schema:
          type: string
          pattern: ^[0-9]{4}-[0-9]{2}$
        required: true
      tags:
      - settlement-months
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RuleSetComparison'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: settlement_months_comparison_create
      description: |-
        Compare again, with the versions and study series that the month has now.

        Roles: operator.
      parameters:
      - in: path
        name: month
        schema:
          type: string
          pattern: ^[0-9]{4}-[0-9]{2}$
        required: true
      tags:
      - settlement-months
      security:
      - token: []
      - cookieAuth: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RuleSetComparison'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/settlement-months/{month}/differences/:
    get:
      operationId: settlement_months_differences_retrieve
      description: |-
        Two versions compared by agent, day and hour, with the inputs that changed. An agent gets its own.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: query
        name: after
        schema:
          type: string
          minLength: 1
          maxLength: 20
        required: true
      - in: query
        name: agent
        schema:
          type: string
          minLength: 1
          default: ''
          maxLength: 80
      - in: query
        name: before
        schema:
          type: string
          minLength: 1
          maxLength: 20
        description: A published version, `latest`, or `run-12`.
        required: true
      - in: query
        name: date
        schema:
          type: string
          format: date
        description: One day, which adds its hours.
      - in: path
        name: month
        schema:
          type: string
          pattern: ^[0-9]{4}-[0-9]{2}$
        required: true
      tags:
      - settlement-months
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/VersionDifferences'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/settlement-months/{month}/operation/:
    get:
      operationId: settlement_months_operation_retrieve
      description: |-
        The month's loaded data as operation.csv.

        Roles: auditor, operator.
      parameters:
      - in: path
        name: month
        schema:
          type: string
          pattern: ^[0-9]{4}-[0-9]{2}$
        required: true
      - in: query
        name: with_allocation
        schema:
          type: boolean
          default: false
        description: Add the HO and ΔHO that settlement takes from the allocation,
          as `settle_files` needs.
      tags:
      - settlement-months
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/settlement-runs/:
    get:
      operationId: settlement_runs_list
      description: |-
        Settlement runs, newest first.

        Roles: auditor, operator.
      parameters:
      - in: query
        name: month
        schema:
          type: string
        description: Month
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: version
        schema:
          type: string
        description: Version
      tags:
      - settlement-runs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedSettlementRunList'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: settlement_runs_create
      description: |-
        Settle the month as `version`; or `dates`, each as its next daily version; or else the days that are due.

        Roles: operator.
      tags:
      - settlement-runs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SettlementRequestRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SettlementRequestRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SettlementRequestRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SettlementRunDetail'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/settlement-runs/{id}/:
    get:
      operationId: settlement_runs_retrieve
      description: |-
        A run's progress, each day's state, and its totals by agent.

        Roles: auditor, operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - settlement-runs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SettlementRunDetail'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/settlement-runs/{id}/agent-hours/:
    get:
      operationId: settlement_runs_agent_hours_retrieve
      description: |-
        The run's agent_hours.csv.

        Roles: auditor, operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - settlement-runs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/settlement-runs/{id}/inputs/{day}/:
    get:
      operationId: settlement_runs_inputs_retrieve
      description: |-
        The inputs, parameter and rule set that one day of a run was settled with, and their hash.

        Roles: auditor, operator.
      parameters:
      - in: path
        name: day
        schema:
          type: string
          pattern: ^[0-9]{4}-[0-9]{2}-[0-9]{2}$
        required: true
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - settlement-runs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SettlementInputs'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/settlement-runs/{id}/plant-hours/:
    get:
      operationId: settlement_runs_plant_hours_retrieve
      description: |-
        The run's plant_hours.csv.

        Roles: auditor, operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - settlement-runs
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/settlement-runs/{id}/publish/:
    post:
      operationId: settlement_runs_publish_create
      description: |-
        Publish a run. From TXF on, this also issues the month's documents. A daily run may name its `dates`.

        Roles: operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - settlement-runs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SettlementDatesRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SettlementDatesRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SettlementDatesRequest'
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SettlementRunDetail'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/settlement-versions/:
    get:
      operationId: settlement_versions_list
      description: |-
        Every published version of every day, by date and then in order.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: query
        name: date
        schema:
          type: string
          format: date
      - in: query
        name: month
        schema:
          type: string
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: version
        schema:
          type: string
      tags:
      - settlement-versions
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedSettlementVersionList'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/statements/{code}/days/{day}/:
    get:
      operationId: statements_day
      description: |-
        An agent's day, by hour and by plant.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: path
        name: code
        schema:
          type: string
        required: true
      - in: path
        name: day
        schema:
          type: string
          pattern: ^[0-9]{4}-[0-9]{2}-[0-9]{2}$
        required: true
      - in: query
        name: version
        schema:
          type: string
          minLength: 1
          default: ''
          pattern: ^TX(R|F|[1-9][0-9]{0,4})$
        description: By default, each day's latest.
      tags:
      - statements
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StatementDay'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/statements/{code}/days/{day}/hours/{hour}/:
    get:
      operationId: statements_hour
      description: |-
        One hour explained: each step's formula with its numbers and article, each contract and each plant.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: path
        name: code
        schema:
          type: string
        required: true
      - in: path
        name: day
        schema:
          type: string
          pattern: ^[0-9]{4}-[0-9]{2}-[0-9]{2}$
        required: true
      - in: path
        name: hour
        schema:
          type: integer
        required: true
      - in: query
        name: version
        schema:
          type: string
          minLength: 1
          default: ''
          pattern: ^TX(R|F|[1-9][0-9]{0,4})$
        description: By default, each day's latest.
      tags:
      - statements
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ExplainedHour'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/statements/{code}/months/:
    get:
      operationId: statements_months
      description: |-
        An agent's published results by month, oldest first, with what case I hours cost it.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: path
        name: code
        schema:
          type: string
        required: true
      tags:
      - statements
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Statements'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/statements/{code}/months/{month}/:
    get:
      operationId: statements_month
      description: |-
        An agent's month, by day.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: path
        name: code
        schema:
          type: string
        required: true
      - in: path
        name: month
        schema:
          type: string
          pattern: ^[0-9]{4}-[0-9]{2}$
        required: true
      - in: query
        name: version
        schema:
          type: string
          minLength: 1
          default: ''
          pattern: ^TX(R|F|[1-9][0-9]{0,4})$
        description: By default, each day's latest.
      tags:
      - statements
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Statement'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/statements/{code}/months/{month}/csv/:
    get:
      operationId: statements_hours_csv
      description: |-
        An agent's month as CSV, a row for each hour.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: path
        name: code
        schema:
          type: string
        required: true
      - in: path
        name: month
        schema:
          type: string
          pattern: ^[0-9]{4}-[0-9]{2}$
        required: true
      - in: query
        name: version
        schema:
          type: string
          minLength: 1
          default: ''
          pattern: ^TX(R|F|[1-9][0-9]{0,4})$
        description: By default, each day's latest.
      tags:
      - statements
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/statements/{code}/months/{month}/plants-csv/:
    get:
      operationId: statements_plants_csv
      description: |-
        An agent's month as CSV, a row for each plant and hour with holgura.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: path
        name: code
        schema:
          type: string
        required: true
      - in: path
        name: month
        schema:
          type: string
          pattern: ^[0-9]{4}-[0-9]{2}$
        required: true
      - in: query
        name: version
        schema:
          type: string
          minLength: 1
          default: ''
          pattern: ^TX(R|F|[1-9][0-9]{0,4})$
        description: By default, each day's latest.
      tags:
      - statements
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/statements/{code}/months/{month}/xlsx/:
    get:
      operationId: statements_workbook
      description: |-
        An agent's month as a workbook whose live formulas recompute its amounts.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: path
        name: code
        schema:
          type: string
        required: true
      - in: path
        name: month
        schema:
          type: string
          pattern: ^[0-9]{4}-[0-9]{2}$
        required: true
      - in: query
        name: version
        schema:
          type: string
          minLength: 1
          default: ''
          pattern: ^TX(R|F|[1-9][0-9]{0,4})$
        description: By default, each day's latest.
      tags:
      - statements
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/tokens/:
    get:
      operationId: tokens_list
      description: |-
        Your API tokens, newest first.

        Roles: auditor, finance, generator, operator.
      parameters:
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - tokens
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedTokenList'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: tokens_create
      description: |-
        Make a token. It takes your password, so that a token cannot renew itself, and is shown only here.

        Roles: auditor, finance, generator, operator.
      tags:
      - tokens
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TokenRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/TokenRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/TokenRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/NewToken'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/tokens/{id}/revoke/:
    post:
      operationId: tokens_revoke_create
      description: |-
        Revoke one of your tokens.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - tokens
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Token'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/units/:
    get:
      operationId: units_list
      description: |-
        The units, with their dated values. An agent's staff see their own.

        Roles: auditor, finance, generator, operator.
      parameters:
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: plant
        schema:
          type: string
        description: Plant
      tags:
      - units
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedUnitList'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: units_create
      description: |-
        Add a unit to a plant.

        Roles: operator.
      tags:
      - units
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewUnitRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/NewUnitRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/NewUnitRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Unit'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/units/{name}/:
    get:
      operationId: units_retrieve
      description: |-
        One unit, with its dated values.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: path
        name: name
        schema:
          type: string
        required: true
      tags:
      - units
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Unit'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: units_destroy
      description: |-
        Remove a unit that was entered by mistake, while its plant has no records.

        Roles: operator.
      parameters:
      - in: path
        name: name
        schema:
          type: string
        required: true
      tags:
      - units
      security:
      - token: []
      - cookieAuth: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/units/{name}/changes/:
    post:
      operationId: units_changes_create
      description: |-
        Change a unit's eligibility, capacity, AGC minimum or ramp rates from a day on.

        Roles: operator.
      parameters:
      - in: path
        name: name
        schema:
          type: string
        required: true
      tags:
      - units
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/UnitChangeRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/UnitChangeRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/UnitChangeRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Unit'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/users/:
    get:
      operationId: users_list
      description: |-
        Every user, by username.

        Roles: auditor, operator.
      parameters:
      - in: query
        name: agent
        schema:
          type: string
        description: Agent
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: role
        schema:
          type: string
          x-spec-enum-id: c2cecc0bf8de2f11
          enum:
          - auditor
          - finance
          - generator
          - operator
        description: |-
          Role

          * `generator` - Generator staff
          * `finance` - Agent finance
          * `operator` - Operator
          * `auditor` - Auditor
      - in: query
        name: search
        schema:
          type: string
        description: Search
      - in: query
        name: state
        schema:
          type: string
          enum:
          - active
          - disabled
          - invited
          - locked
        description: |-
          State

          * `active` - Active
          * `invited` - Invited
          * `locked` - Locked out
          * `disabled` - Disabled
      tags:
      - users
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedUserList'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: users_create
      description: |-
        Invite a user. The answer holds the link with which they choose a password.

        Roles: operator.
      tags:
      - users
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/UserRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/UserRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/UserRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/InvitedUser'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/users/{id}/:
    get:
      operationId: users_retrieve
      description: |-
        One user.

        Roles: auditor, operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - users
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/User'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: users_partial_update
      description: |-
        Change a user. A new role or agent ends their sessions and tokens.

        Roles: operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - users
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedUserChangeRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedUserChangeRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedUserChangeRequest'
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/User'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/users/{id}/disable/:
    post:
      operationId: users_disable_create
      description: |-
        Disable a user, ending their sessions and tokens. The last operator cannot be disabled.

        Roles: operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - users
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/User'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/users/{id}/enable/:
    post:
      operationId: users_enable_create
      description: |-
        Let a disabled user sign in again.

        Roles: operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - users
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/User'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/users/{id}/end-access/:
    post:
      operationId: users_end_access_create
      description: |-
        End a user's sessions and tokens. They can still sign in.

        Roles: operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - users
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/User'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/users/{id}/password-link/:
    post:
      operationId: users_password_link_create
      description: |-
        Make a new invitation or reset link, and cancel the earlier ones.

        Roles: operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - users
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PasswordLink'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/users/{id}/remove-totp/:
    post:
      operationId: users_remove_totp_create
      description: |-
        Turn off the two-step sign-in of a user who lost both phone and recovery codes.

        Roles: operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - users
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/User'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/users/{id}/unlock/:
    post:
      operationId: users_unlock_create
      description: |-
        Forget a user's failed sign-ins.

        Roles: operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - users
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/User'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/withdrawals/:
    get:
      operationId: withdrawals_list
      description: |-
        Withdrawals from regulation, newest first.

        Roles: auditor, finance, generator, operator.
      parameters:
      - in: query
        name: agent
        schema:
          type: string
        description: Agent
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: plant
        schema:
          type: string
        description: Plant
      tags:
      - withdrawals
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedWithdrawalList'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: withdrawals_create
      description: |-
        Withdraw a plant or unit from regulation.

        Roles: operator.
      tags:
      - withdrawals
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WithdrawalRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/WithdrawalRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/WithdrawalRequest'
        required: true
      security:
      - token: []
      - cookieAuth: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Withdrawal'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/withdrawals/{id}/reinstate/:
    post:
      operationId: withdrawals_reinstate_create
      description: |-
        End a withdrawal now.

        Roles: operator.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - withdrawals
      security:
      - token: []
      - cookieAuth: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Withdrawal'
          description: ''
        4XX:
          description: Refused; `detail` says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
components:
  schemas:
    Agent:
      type: object
      properties:
        name:
          type: string
          maxLength: 200
        nit:
          type: string
          maxLength: 30
        code:
          type: string
          maxLength: 80
      required:
      - code
      - name
    AgentBalance:
      type: object
      properties:
        agent:
          type: string
        documents:
          type: array
          items:
            type: string
        billed_net_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
        settled_net_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
      required:
      - agent
      - billed_net_cop
      - documents
      - settled_net_cop
    AgentDifference:
      type: object
      properties:
        before:
          $ref: '#/components/schemas/SettledAmounts'
        after:
          $ref: '#/components/schemas/SettledAmounts'
        change:
          $ref: '#/components/schemas/SettledAmounts'
        agent:
          type: string
      required:
      - after
      - agent
      - before
      - change
    AgentRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 200
        nit:
          type: string
          maxLength: 30
        code:
          type: string
          minLength: 1
          maxLength: 80
      required:
      - code
      - name
    AliasRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 80
      required:
      - name
    AllocatedHour:
      type: object
      properties:
        hour:
          type: integer
        programme:
          $ref: '#/components/schemas/AllocatedPeriod'
        reassignments:
          type: array
          items:
            $ref: '#/components/schemas/AllocatedPeriod'
      required:
      - hour
      - programme
      - reassignments
    AllocatedPeriod:
      type: object
      properties:
        start_time:
          type: string
        end_time:
          type: string
        required_mw:
          type: integer
        shortfall_mw:
          type: integer
          nullable: true
        unmet_limits:
          type: array
          items:
            type: string
            readOnly: true
        plants:
          type: array
          items:
            $ref: '#/components/schemas/Assignment'
      required:
      - end_time
      - plants
      - required_mw
      - shortfall_mw
      - start_time
      - unmet_limits
    AllocatedPlant:
      type: object
      properties:
        plant:
          type: string
        holgura_mw:
          type: array
          items:
            type: integer
          description: HO
        holgura_change_mw:
          type: array
          items:
            type: string
            format: decimal
          description: ΔHO, to three decimals
        reasons:
          type: array
          items:
            type: string
          description: Each hour's code; the hour has the words
      required:
      - holgura_change_mw
      - holgura_mw
      - plant
      - reasons
    AllocatedUnit:
      type: object
      properties:
        unit:
          type: string
        offered_mw:
          type: integer
        holgura_mw:
          type: string
          format: decimal
        recovered_from_date:
          type: string
          format: date
          nullable: true
      required:
      - holgura_mw
      - offered_mw
      - recovered_from_date
      - unit
    Allocation:
      type: object
      properties:
        id:
          type: integer
        date:
          type: string
          format: date
        version:
          type: integer
        kind:
          enum:
          - trial
          - programme
          - intraday
          type: string
          description: |-
            * `trial` - Trial before the gate
            * `programme` - Programme
            * `intraday` - Reassignment during the day
          x-spec-enum-id: 3d18a216c19e7cd0
        state:
          enum:
          - running
          - failed
          - draft
          - published
          - replaced
          type: string
          description: |-
            * `running` - Running
            * `failed` - Failed
            * `draft` - Not published
            * `published` - Published
            * `replaced` - Replaced
          x-spec-enum-id: 5694330fc150a271
        seed:
          type: integer
        inputs_sha256:
          type: string
        requested_at:
          type: string
          format: date-time
        published_at:
          type: string
          format: date-time
          nullable: true
        note:
          type: string
          nullable: true
        error:
          type: string
          nullable: true
          readOnly: true
      required:
      - date
      - error
      - id
      - inputs_sha256
      - kind
      - note
      - published_at
      - requested_at
      - seed
      - state
      - version
    AllocationDetail:
      type: object
      properties:
        id:
          type: integer
        date:
          type: string
          format: date
        version:
          type: integer
        kind:
          enum:
          - trial
          - programme
          - intraday
          type: string
          description: |-
            * `trial` - Trial before the gate
            * `programme` - Programme
            * `intraday` - Reassignment during the day
          x-spec-enum-id: 3d18a216c19e7cd0
        state:
          enum:
          - running
          - failed
          - draft
          - published
          - replaced
          type: string
          description: |-
            * `running` - Running
            * `failed` - Failed
            * `draft` - Not published
            * `published` - Published
            * `replaced` - Replaced
          x-spec-enum-id: 5694330fc150a271
        seed:
          type: integer
        inputs_sha256:
          type: string
        requested_at:
          type: string
          format: date-time
        published_at:
          type: string
          format: date-time
          nullable: true
        note:
          type: string
          nullable: true
        error:
          type: string
          nullable: true
          readOnly: true
        result:
          allOf:
          - $ref: '#/components/schemas/AllocationResult'
          nullable: true
          readOnly: true
      required:
      - date
      - error
      - id
      - inputs_sha256
      - kind
      - note
      - published_at
      - requested_at
      - result
      - seed
      - state
      - version
    AllocationEvent:
      type: object
      properties:
        id:
          type: integer
        date:
          type: string
          format: date
        kind:
          enum:
          - failure
          - return
          - availability
          - reserve
          - limit
          - isolation
          - pin
          - local_control
          type: string
          description: |-
            * `failure` - Unit failed
            * `return` - Unit came back
            * `availability` - Unit's availability changed
            * `reserve` - Required reserve changed
            * `limit` - Area limit changed
            * `isolation` - Area isolated or reconnected
            * `pin` - Assignment pinned or released
            * `local_control` - Local control in a declared emergency
          x-spec-enum-id: 7412b22fd661688f
        subject:
          type: string
        start_time:
          type: string
        end_time:
          type: string
        value_mw:
          type: string
          format: decimal
          nullable: true
        reason:
          type: string
        recorded_at:
          type: string
          format: date-time
        annulled:
          type: boolean
      required:
      - annulled
      - date
      - end_time
      - id
      - kind
      - reason
      - recorded_at
      - start_time
      - subject
      - value_mw
    AllocationEventOutcome:
      type: object
      properties:
        event:
          $ref: '#/components/schemas/AllocationEvent'
        allocation:
          $ref: '#/components/schemas/Allocation'
      required:
      - allocation
      - event
    AllocationRepeated:
      type: object
      properties:
        identical:
          type: boolean
      required:
      - identical
    AllocationResult:
      type: object
      properties:
        required_mw:
          type: array
          items:
            type: integer
        shortfall_mw:
          type: array
          items:
            type: integer
          nullable: true
        plants:
          type: array
          items:
            $ref: '#/components/schemas/AllocatedPlant'
        unmet_limits:
          type: array
          items:
            type: string
            readOnly: true
        remarks:
          type: array
          items:
            type: string
            readOnly: true
        overridden_series:
          type: array
          items:
            type: string
          description: Of HO and DHO, those that settlement takes from loaded data
            instead
      required:
      - overridden_series
      - plants
      - remarks
      - required_mw
      - shortfall_mw
      - unmet_limits
    AnnulAllocationEventRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 500
      required:
      - reason
    AppliedParameterChange:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        agent:
          type: string
        plant:
          type: string
        unit:
          type: string
        parameter:
          enum:
          - ramp_up_mw_per_minute
          - ramp_down_mw_per_minute
          - agc_minimum_mw
          type: string
          description: |-
            * `ramp_up_mw_per_minute` - AGC ramp rate, up (MW/min)
            * `ramp_down_mw_per_minute` - AGC ramp rate, down (MW/min)
            * `agc_minimum_mw` - Minimum for AGC (MW)
          x-spec-enum-id: 1b4e808dac602869
        present_value:
          type: string
          format: decimal
          nullable: true
          description: When the change was asked for.
        new_value:
          type: string
          format: decimal
        since:
          type: string
          format: date
          nullable: true
      required:
      - agent
      - id
      - new_value
      - parameter
      - plant
      - present_value
      - since
      - unit
    Area:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        name:
          type: string
          maxLength: 80
        plants:
          type: array
          items:
            type: string
        limit_mw:
          type: integer
          maximum: 50000
          minimum: 0
          nullable: true
      required:
      - id
      - name
      - plants
    AreaDay:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        date:
          type: string
          format: date
        area:
          type: string
        limit_mw:
          type: array
          items:
            type: integer
            maximum: 50000
            minimum: 0
            nullable: true
          maxItems: 24
          minItems: 24
        isolated_reserve_mw:
          type: array
          items:
            type: integer
            maximum: 50000
            minimum: 0
            nullable: true
          default:
          - null
          - null
          - null
          - null
          - null
          - null
          - null
          - null
          - null
          - null
          - null
          - null
          - null
          - null
          - null
          - null
          - null
          - null
          - null
          - null
          - null
          - null
          - null
          - null
          maxItems: 24
          minItems: 24
        regulators:
          type: array
          items:
            type: string
      required:
      - area
      - date
      - id
      - limit_mw
    AreaDayRequest:
      type: object
      properties:
        date:
          type: string
          format: date
        area:
          type: string
        limit_mw:
          type: array
          items:
            type: integer
            maximum: 50000
            minimum: 0
            nullable: true
          maxItems: 24
          minItems: 24
        isolated_reserve_mw:
          type: array
          items:
            type: integer
            maximum: 50000
            minimum: 0
            nullable: true
          default:
          - null
          - null
          - null
          - null
          - null
          - null
          - null
          - null
          - null
          - null
          - null
          - null
          - null
          - null
          - null
          - null
          - null
          - null
          - null
          - null
          - null
          - null
          - null
          - null
          maxItems: 24
          minItems: 24
        regulators:
          type: array
          items:
            type: string
      required:
      - area
      - date
      - limit_mw
    AreaRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 80
        plants:
          type: array
          items:
            type: string
        limit_mw:
          type: integer
          maximum: 50000
          minimum: 0
          nullable: true
      required:
      - name
      - plants
    Assignment:
      type: object
      properties:
        plant:
          type: string
        isolated_area:
          type: string
          nullable: true
        rank:
          type: integer
          nullable: true
        price_cop_per_mwh:
          type: string
          format: decimal
          nullable: true
        assignable_mw:
          type: integer
        holgura_mw:
          type: integer
        reason:
          type: string
        explanation:
          type: string
          readOnly: true
        units:
          type: array
          items:
            $ref: '#/components/schemas/AllocatedUnit'
      required:
      - assignable_mw
      - explanation
      - holgura_mw
      - isolated_area
      - plant
      - price_cop_per_mwh
      - rank
      - reason
      - units
    AuditEntry:
      type: object
      properties:
        id:
          type: integer
        created_at:
          type: string
          format: date-time
        user:
          type: string
          nullable: true
        agent:
          type: string
          nullable: true
        action:
          type: string
        message:
          type: string
          readOnly: true
      required:
      - action
      - agent
      - created_at
      - id
      - message
      - user
    CalendarDay:
      type: object
      properties:
        date:
          type: string
          format: date
        state:
          type: string
          description: empty, incomplete, ready, running, review, published or outdated
        complete:
          type: boolean
        loaded_series:
          type: array
          items:
            type: string
        faulty_series:
          type: array
          items:
            type: string
        warning_count:
          type: integer
          default: 0
        holgura_source:
          type: string
          default: none
        published_version:
          type: string
          nullable: true
        outdated:
          type: boolean
        run_id:
          type: integer
          nullable: true
          description: Not yet published.
      required:
      - complete
      - date
      - outdated
      - published_version
      - run_id
      - state
    Claim:
      type: object
      properties:
        number:
          type: string
        kind:
          enum:
          - observation
          - objection
          type: string
          description: |-
            * `observation` - observation
            * `objection` - objection
          x-spec-enum-id: e74e0b87ed896bd3
        state:
          enum:
          - open
          - accepted
          - rejected
          - resolved
          - withdrawn
          type: string
          description: |-
            * `open` - open
            * `accepted` - accepted
            * `rejected` - rejected
            * `resolved` - resolved
            * `withdrawn` - withdrawn
          x-spec-enum-id: 0515ae0fe9c861bf
        agent:
          type: string
        document:
          type: string
          nullable: true
        month:
          type: string
          pattern: ^[0-9]{4}-[0-9]{2}$
          example: 2026-10
        version:
          type: string
        date:
          type: string
          format: date
          nullable: true
        hour:
          type: integer
          nullable: true
        plant:
          type: string
          nullable: true
        raised_at:
          type: string
          format: date-time
        due_date:
          type: string
          format: date
        late:
          type: boolean
        resolved_version:
          type: string
          readOnly: true
          nullable: true
      required:
      - agent
      - date
      - document
      - due_date
      - hour
      - kind
      - late
      - month
      - number
      - plant
      - raised_at
      - resolved_version
      - state
      - version
    ClaimAnswerRequest:
      type: object
      properties:
        text:
          type: string
          minLength: 1
          maxLength: 4000
        attachments:
          type: array
          items:
            type: string
            format: binary
        upheld:
          type: boolean
        version:
          type: string
          minLength: 1
          description: A published version that resolves it.
          pattern: ^TX(R|F|[1-9][0-9]{0,4})$
      required:
      - text
      - upheld
    ClaimAttachment:
      type: object
      properties:
        id:
          type: integer
        name:
          type: string
        size_bytes:
          type: integer
        sha256:
          type: string
      required:
      - id
      - name
      - sha256
      - size_bytes
    ClaimDetail:
      type: object
      properties:
        number:
          type: string
        kind:
          enum:
          - observation
          - objection
          type: string
          description: |-
            * `observation` - observation
            * `objection` - objection
          x-spec-enum-id: e74e0b87ed896bd3
        state:
          enum:
          - open
          - accepted
          - rejected
          - resolved
          - withdrawn
          type: string
          description: |-
            * `open` - open
            * `accepted` - accepted
            * `rejected` - rejected
            * `resolved` - resolved
            * `withdrawn` - withdrawn
          x-spec-enum-id: 0515ae0fe9c861bf
        agent:
          type: string
        document:
          type: string
          nullable: true
        month:
          type: string
          pattern: ^[0-9]{4}-[0-9]{2}$
          example: 2026-10
        version:
          type: string
        date:
          type: string
          format: date
          nullable: true
        hour:
          type: integer
          nullable: true
        plant:
          type: string
          nullable: true
        raised_at:
          type: string
          format: date-time
        due_date:
          type: string
          format: date
        late:
          type: boolean
        resolved_version:
          type: string
          readOnly: true
          nullable: true
        resolving_document:
          type: string
          nullable: true
        entries:
          type: array
          items:
            $ref: '#/components/schemas/ClaimEntry'
          readOnly: true
      required:
      - agent
      - date
      - document
      - due_date
      - entries
      - hour
      - kind
      - late
      - month
      - number
      - plant
      - raised_at
      - resolved_version
      - resolving_document
      - state
      - version
    ClaimEntry:
      type: object
      properties:
        created_at:
          type: string
          format: date-time
        user:
          type: string
        by_operator:
          type: boolean
        state:
          type: string
          readOnly: true
          nullable: true
          description: The state that it led to; null for a message.
        text:
          type: string
        attachments:
          type: array
          items:
            $ref: '#/components/schemas/ClaimAttachment'
      required:
      - attachments
      - by_operator
      - created_at
      - state
      - text
      - user
    ClaimMessageRequest:
      type: object
      properties:
        text:
          type: string
          minLength: 1
          maxLength: 4000
        attachments:
          type: array
          items:
            type: string
            format: binary
      required:
      - text
    Contract:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        code:
          type: string
          maxLength: 60
        phase:
          enum:
          - future
          - in_force
          - ended
          type: string
          description: |-
            * `future` - future
            * `in_force` - in_force
            * `ended` - ended
          x-spec-enum-id: 96a4272074bffd8f
          readOnly: true
        first_date:
          type: string
          format: date
        last_date:
          type: string
          format: date
        agreed_last_date:
          type: string
          format: date
          description: Before any early termination.
        price_cop_per_mwh:
          type: string
          format: decimal
        caps_mw:
          type: array
          items:
            type: string
            format: decimal
          maxItems: 24
          minItems: 24
        periods:
          type: array
          items:
            $ref: '#/components/schemas/ContractPeriod'
        imported:
          type: boolean
        registered_at:
          type: string
          format: date-time
      required:
      - agreed_last_date
      - caps_mw
      - code
      - first_date
      - id
      - imported
      - last_date
      - periods
      - phase
      - price_cop_per_mwh
      - registered_at
    ContractAnswer:
      type: object
      properties:
        upheld:
          type: boolean
        text:
          type: string
          maxLength: 2000
        user:
          type: string
          readOnly: true
        answered_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - answered_at
      - text
      - upheld
      - user
    ContractAnswerRequest:
      type: object
      properties:
        upheld:
          type: boolean
        text:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - text
      - upheld
    ContractCessionRequest:
      type: object
      properties:
        effective_date:
          type: string
          format: date
          description: The contract's first day, the newcomer's first day, or the
            terminated contract's last day.
        documents:
          type: array
          items:
            type: string
            format: binary
        keep_document_ids:
          type: array
          items:
            type: integer
            maximum: 2147483647
            minimum: 1
          description: Ids of documents already in the portal to attach.
          maxItems: 10
        position:
          enum:
          - giver
          - taker
          type: string
          description: |-
            * `giver` - giver
            * `taker` - taker
          x-spec-enum-id: 4b644b1ca0a718c8
        newcomer:
          type: string
          minLength: 1
          maxLength: 80
      required:
      - effective_date
      - newcomer
      - position
    ContractCheck:
      type: object
      properties:
        check:
          enum:
          - signatures
          - eligibility
          - notice
          - clash
          - documents
          - object
          type: string
          description: |-
            * `signatures` - signatures
            * `eligibility` - eligibility
            * `notice` - notice
            * `clash` - clash
            * `documents` - documents
            * `object` - object
          x-spec-enum-id: e3642c003d69d3d6
        outcome:
          enum:
          - passed
          - warning
          - failed
          type: string
          description: |-
            * `passed` - passed
            * `warning` - warning
            * `failed` - failed
          x-spec-enum-id: 898655a0dd0ccad9
        message:
          type: string
          readOnly: true
      required:
      - check
      - message
      - outcome
    ContractDay:
      type: object
      properties:
        date:
          type: string
          format: date
        version:
          type: string
        giver:
          type: string
        taker:
          type: string
        used_mwh:
          type: string
          format: decimal
        value_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
        used_mw:
          type: array
          items:
            type: string
            format: decimal
          maxItems: 24
          minItems: 24
        hourly_value_cop:
          type: array
          items:
            type: string
            format: decimal
            example: '1234.50'
            readOnly: true
          maxItems: 24
          minItems: 24
      required:
      - date
      - giver
      - hourly_value_cop
      - taker
      - used_mw
      - used_mwh
      - value_cop
      - version
    ContractDecision:
      type: object
      properties:
        user:
          type: string
        decided_at:
          type: string
          format: date-time
        ground:
          enum:
          - signatures
          - eligibility
          - notice
          - clash
          - documents
          - object
          - ''
          type: string
          description: |-
            * `signatures` - signatures
            * `eligibility` - eligibility
            * `notice` - notice
            * `clash` - clash
            * `documents` - documents
            * `object` - object
          x-spec-enum-id: e3642c003d69d3d6
        reason:
          type: string
        checks:
          type: array
          items:
            $ref: '#/components/schemas/ContractCheck'
          readOnly: true
        settled_dates:
          type: array
          items:
            type: string
            format: date
      required:
      - checks
      - decided_at
      - ground
      - reason
      - settled_dates
      - user
    ContractDeclineRequest:
      type: object
      properties:
        reason:
          type: string
          default: ''
          maxLength: 2000
    ContractDocument:
      type: object
      properties:
        id:
          type: integer
        name:
          type: string
        size_bytes:
          type: integer
        sha256:
          type: string
      required:
      - id
      - name
      - sha256
      - size_bytes
    ContractEvent:
      type: object
      properties:
        created_at:
          type: string
          format: date-time
        action:
          type: string
        user:
          type: string
          nullable: true
        message:
          type: string
          readOnly: true
      required:
      - action
      - created_at
      - message
      - user
    ContractFlag:
      type: object
      properties:
        contract_id:
          type: integer
        contract:
          type: string
        taker:
          type: string
        since:
          type: string
          format: date
        message:
          type: string
          readOnly: true
      required:
      - contract
      - contract_id
      - message
      - since
      - taker
    ContractImport:
      type: object
      properties:
        created:
          type: array
          items:
            type: string
          readOnly: true
        unchanged:
          type: array
          items:
            type: string
          readOnly: true
        warnings:
          type: array
          items:
            type: string
            readOnly: true
          readOnly: true
      required:
      - created
      - unchanged
      - warnings
    ContractImportRequest:
      type: object
      properties:
        file:
          type: string
          format: binary
          writeOnly: true
      required:
      - file
    ContractInconsistency:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        contract_id:
          type: integer
          readOnly: true
        contract:
          type: string
          readOnly: true
        date:
          type: string
          format: date
        hours:
          type: array
          items:
            type: integer
            maximum: 24
            minimum: 1
          maxItems: 24
        description:
          type: string
          maxLength: 2000
        version:
          type: string
          readOnly: true
        used_mw:
          type: array
          items:
            type: string
            format: decimal
          readOnly: true
          maxItems: 24
          minItems: 24
        agent:
          type: string
          readOnly: true
        reported_at:
          type: string
          format: date-time
          readOnly: true
        late:
          type: boolean
          readOnly: true
        answer:
          allOf:
          - $ref: '#/components/schemas/ContractAnswer'
          readOnly: true
          nullable: true
      required:
      - agent
      - answer
      - contract
      - contract_id
      - date
      - description
      - hours
      - id
      - late
      - reported_at
      - used_mw
      - version
    ContractInconsistencyRequest:
      type: object
      properties:
        date:
          type: string
          format: date
        hours:
          type: array
          items:
            type: integer
            maximum: 24
            minimum: 1
          maxItems: 24
        description:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - date
      - description
      - hours
    ContractLimits:
      type: object
      properties:
        earliest_registration_date:
          type: string
          format: date
        earliest_cession_date:
          type: string
          format: date
        earliest_termination_date:
          type: string
          format: date
        generators:
          type: array
          items:
            type: string
        eligible_takers:
          type: array
          items:
            type: string
          description: Eligible today or from a later day; the effective date is what
            counts.
      required:
      - earliest_cession_date
      - earliest_registration_date
      - earliest_termination_date
      - eligible_takers
      - generators
    ContractMonth:
      type: object
      properties:
        month:
          type: string
          pattern: ^[0-9]{4}-[0-9]{2}$
          example: 2026-10
        settled_day_count:
          type: integer
          readOnly: true
        used_mwh:
          type: string
          format: decimal
        value_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
      required:
      - month
      - settled_day_count
      - used_mwh
      - value_cop
    ContractPeriod:
      type: object
      properties:
        giver:
          type: string
        taker:
          type: string
        first_date:
          type: string
          format: date
        last_date:
          type: string
          format: date
      required:
      - first_date
      - giver
      - last_date
      - taker
    ContractRegistrationRequest:
      type: object
      properties:
        effective_date:
          type: string
          format: date
          description: The contract's first day, the newcomer's first day, or the
            terminated contract's last day.
        documents:
          type: array
          items:
            type: string
            format: binary
        keep_document_ids:
          type: array
          items:
            type: integer
            maximum: 2147483647
            minimum: 1
          description: Ids of documents already in the portal to attach.
          maxItems: 10
        last_date:
          type: string
          format: date
        price_cop_per_mwh:
          type: string
          format: decimal
        caps_mw:
          type: array
          items:
            type: string
            format: decimal
          description: One cap for every hour, or 24.
          maxItems: 24
          minItems: 1
        giver:
          type: string
          minLength: 1
          maxLength: 80
        taker:
          type: string
          minLength: 1
          maxLength: 80
      required:
      - caps_mw
      - effective_date
      - giver
      - last_date
      - price_cop_per_mwh
      - taker
    ContractRejectionRequest:
      type: object
      properties:
        sha256:
          type: string
          minLength: 1
          description: The request's `sha256`, as you read it.
          maxLength: 64
        ground:
          enum:
          - signatures
          - eligibility
          - notice
          - clash
          - documents
          - object
          type: string
          description: |-
            * `signatures` - signatures
            * `eligibility` - eligibility
            * `notice` - notice
            * `clash` - clash
            * `documents` - documents
            * `object` - object
          x-spec-enum-id: e3642c003d69d3d6
        reason:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - ground
      - reason
      - sha256
    ContractRequest:
      type: object
      properties:
        id:
          type: integer
        reference:
          type: string
        kind:
          enum:
          - registration
          - cession
          - termination
          type: string
          description: |-
            * `registration` - registration
            * `cession` - cession
            * `termination` - termination
          x-spec-enum-id: 9a49f37f432ca66e
        state:
          enum:
          - awaiting_signatures
          - awaiting_operator
          - approved
          - rejected
          - withdrawn
          - declined
          - lapsed
          type: string
          description: |-
            * `awaiting_signatures` - awaiting_signatures
            * `awaiting_operator` - awaiting_operator
            * `approved` - approved
            * `rejected` - rejected
            * `withdrawn` - withdrawn
            * `declined` - declined
            * `lapsed` - lapsed
          x-spec-enum-id: 8322c79a77c7e11b
        contract_id:
          type: integer
          nullable: true
        contract:
          type: string
          nullable: true
        proposer:
          type: string
        created_at:
          type: string
          format: date-time
        effective_date:
          type: string
          format: date
        signing_due_date:
          type: string
          format: date
          readOnly: true
        terms:
          allOf:
          - $ref: '#/components/schemas/ContractTerms'
          readOnly: true
        documents:
          type: array
          items:
            $ref: '#/components/schemas/ContractDocument'
        revision:
          type: integer
        sha256:
          type: string
          description: Send it back to sign, approve or reject.
        awaited:
          type: array
          items:
            type: string
          readOnly: true
        signatures:
          type: array
          items:
            $ref: '#/components/schemas/ContractSignature'
        review:
          allOf:
          - $ref: '#/components/schemas/ContractReview'
          nullable: true
          readOnly: true
        decision:
          allOf:
          - $ref: '#/components/schemas/ContractDecision'
          nullable: true
      required:
      - awaited
      - contract
      - contract_id
      - created_at
      - decision
      - documents
      - effective_date
      - id
      - kind
      - proposer
      - reference
      - review
      - revision
      - sha256
      - signatures
      - signing_due_date
      - state
      - terms
    ContractRequestDetail:
      type: object
      properties:
        id:
          type: integer
        reference:
          type: string
        kind:
          enum:
          - registration
          - cession
          - termination
          type: string
          description: |-
            * `registration` - registration
            * `cession` - cession
            * `termination` - termination
          x-spec-enum-id: 9a49f37f432ca66e
        state:
          enum:
          - awaiting_signatures
          - awaiting_operator
          - approved
          - rejected
          - withdrawn
          - declined
          - lapsed
          type: string
          description: |-
            * `awaiting_signatures` - awaiting_signatures
            * `awaiting_operator` - awaiting_operator
            * `approved` - approved
            * `rejected` - rejected
            * `withdrawn` - withdrawn
            * `declined` - declined
            * `lapsed` - lapsed
          x-spec-enum-id: 8322c79a77c7e11b
        contract_id:
          type: integer
          nullable: true
        contract:
          type: string
          nullable: true
        proposer:
          type: string
        created_at:
          type: string
          format: date-time
        effective_date:
          type: string
          format: date
        signing_due_date:
          type: string
          format: date
          readOnly: true
        terms:
          allOf:
          - $ref: '#/components/schemas/ContractTerms'
          readOnly: true
        documents:
          type: array
          items:
            $ref: '#/components/schemas/ContractDocument'
        revision:
          type: integer
        sha256:
          type: string
          description: Send it back to sign, approve or reject.
        awaited:
          type: array
          items:
            type: string
          readOnly: true
        signatures:
          type: array
          items:
            $ref: '#/components/schemas/ContractSignature'
        review:
          allOf:
          - $ref: '#/components/schemas/ContractReview'
          nullable: true
          readOnly: true
        decision:
          allOf:
          - $ref: '#/components/schemas/ContractDecision'
          nullable: true
        signed_text:
          type: string
          description: '`sha256` is the hash of its UTF-8 bytes.'
        events:
          type: array
          items:
            $ref: '#/components/schemas/ContractEvent'
      required:
      - awaited
      - contract
      - contract_id
      - created_at
      - decision
      - documents
      - effective_date
      - events
      - id
      - kind
      - proposer
      - reference
      - review
      - revision
      - sha256
      - signatures
      - signed_text
      - signing_due_date
      - state
      - terms
    ContractReview:
      type: object
      properties:
        approvable:
          type: boolean
        checks:
          type: array
          items:
            $ref: '#/components/schemas/ContractCheck'
        settled_dates:
          type: array
          items:
            type: string
            format: date
        rejection_grounds:
          type: array
          items:
            enum:
            - signatures
            - eligibility
            - notice
            - clash
            - documents
            - object
            type: string
            description: |-
              * `signatures` - signatures
              * `eligibility` - eligibility
              * `notice` - notice
              * `clash` - clash
              * `documents` - documents
              * `object` - object
            x-spec-enum-id: e3642c003d69d3d6
      required:
      - approvable
      - checks
      - rejection_grounds
      - settled_dates
    ContractSignature:
      type: object
      properties:
        agent:
          type: string
        user:
          type: string
        signed_at:
          type: string
          format: date-time
        sha256:
          type: string
        void:
          type: boolean
          readOnly: true
      required:
      - agent
      - sha256
      - signed_at
      - user
      - void
    ContractSigningRequest:
      type: object
      properties:
        sha256:
          type: string
          minLength: 1
          description: The request's `sha256`, as you read it.
          maxLength: 64
      required:
      - sha256
    ContractTerminationRequest:
      type: object
      properties:
        effective_date:
          type: string
          format: date
          description: The contract's first day, the newcomer's first day, or the
            terminated contract's last day.
        documents:
          type: array
          items:
            type: string
            format: binary
        keep_document_ids:
          type: array
          items:
            type: integer
            maximum: 2147483647
            minimum: 1
          description: Ids of documents already in the portal to attach.
          maxItems: 10
        alone:
          type: boolean
          description: As the compliant party; needs a cause and documents.
        cause:
          type: string
          maxLength: 2000
      required:
      - effective_date
    ContractTerms:
      type: object
      description: Giver and taker are those of the effective date, before any cession
        in this request.
      properties:
        giver:
          type: string
        taker:
          type: string
        last_date:
          type: string
          format: date
          description: Before any termination in this request.
        price_cop_per_mwh:
          type: string
          format: decimal
        caps_mw:
          type: array
          items:
            type: string
            format: decimal
          maxItems: 24
          minItems: 24
        position:
          enum:
          - giver
          - taker
          - null
          type: string
          description: |-
            * `giver` - giver
            * `taker` - taker
          x-spec-enum-id: 4b644b1ca0a718c8
          nullable: true
        newcomer:
          type: string
          nullable: true
        claimant:
          type: string
          nullable: true
          description: The compliant party, when it terminates alone.
        cause:
          type: string
          nullable: true
      required:
      - caps_mw
      - cause
      - claimant
      - giver
      - last_date
      - newcomer
      - position
      - price_cop_per_mwh
      - taker
    ContractUse:
      type: object
      properties:
        months:
          type: array
          items:
            $ref: '#/components/schemas/ContractMonth'
        outdated_dates:
          type: array
          items:
            type: string
            format: date
      required:
      - months
      - outdated_dates
    DatedValue:
      type: object
      properties:
        since:
          type: string
          format: date
          nullable: true
          description: 'Null: from the start.'
        value:
          type: string
        source:
          type: string
          readOnly: true
        replaced:
          type: boolean
          description: By a later entry for the same day.
      required:
      - replaced
      - since
      - source
      - value
    DayDifference:
      type: object
      properties:
        before:
          $ref: '#/components/schemas/SettledAmounts'
        after:
          $ref: '#/components/schemas/SettledAmounts'
        change:
          $ref: '#/components/schemas/SettledAmounts'
        date:
          type: string
          format: date
      required:
      - after
      - before
      - change
      - date
    Error:
      type: object
      properties:
        detail:
          type: string
        errors:
          type: object
          additionalProperties:
            type: array
            items:
              type: string
      required:
      - detail
      - errors
    ExplainedContract:
      type: object
      properties:
        contract:
          type: string
        giver:
          type: string
        taker:
          type: string
        price_cop_per_mwh:
          type: string
          format: decimal
        cap_mw:
          type: string
          format: decimal
        used_mw:
          type: string
          format: decimal
          readOnly: true
        value_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
      required:
      - cap_mw
      - contract
      - giver
      - price_cop_per_mwh
      - taker
      - used_mw
      - value_cop
    ExplainedHour:
      type: object
      properties:
        agent:
          type: string
        date:
          type: string
          format: date
        hour:
          type: integer
        version:
          type: string
        agc_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
        charge_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
        remainder_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
          description: The part of the charge that the split added.
        net_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
        values:
          type: object
          additionalProperties:
            type: string
            format: decimal
            readOnly: true
          description: By the article's symbols.
        steps:
          type: array
          items:
            $ref: '#/components/schemas/ExplainedStep'
        contracts:
          type: array
          items:
            $ref: '#/components/schemas/ExplainedContract'
        plants:
          type: array
          items:
            $ref: '#/components/schemas/ExplainedPlant'
      required:
      - agc_cop
      - agent
      - charge_cop
      - contracts
      - date
      - hour
      - net_cop
      - plants
      - remainder_cop
      - steps
      - values
      - version
    ExplainedPlant:
      type: object
      properties:
        plant:
          type: string
        case:
          enum:
          - I
          - IIa
          - IIb
          type: string
          description: |-
            * `I` - I
            * `IIa` - IIa
            * `IIb` - IIb
          x-spec-enum-id: d32b395df565cecc
        article:
          type: string
        because:
          type: array
          items:
            $ref: '#/components/schemas/Formula'
        pr_hour:
          type: integer
        values:
          type: object
          additionalProperties:
            type: string
            format: decimal
            readOnly: true
          description: By the article's symbols.
        steps:
          type: array
          items:
            $ref: '#/components/schemas/ExplainedStep'
      required:
      - article
      - because
      - case
      - plant
      - pr_hour
      - steps
      - values
    ExplainedStep:
      type: object
      properties:
        symbol:
          type: string
        name:
          type: string
          readOnly: true
        article:
          type: string
        formula:
          $ref: '#/components/schemas/Formula'
        because:
          type: array
          items:
            $ref: '#/components/schemas/Formula'
        value:
          type: string
          format: decimal
          readOnly: true
          description: Before rounding to the centavo.
        unit:
          type: string
      required:
      - article
      - because
      - formula
      - name
      - symbol
      - unit
      - value
    Formula:
      type: object
      properties:
        symbols:
          type: string
        numbers:
          type: string
          readOnly: true
      required:
      - numbers
      - symbols
    GateExtension:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        date:
          type: string
          format: date
        agent:
          type: string
          nullable: true
          description: Without it, every agent.
        gate_at:
          type: string
          format: date-time
          description: When the gate closes instead.
        reason:
          type: string
          maxLength: 2000
        granted_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - date
      - gate_at
      - granted_at
      - id
      - reason
    GateExtensionRequest:
      type: object
      properties:
        date:
          type: string
          format: date
        agent:
          type: string
          nullable: true
          description: Without it, every agent.
        gate_at:
          type: string
          format: date-time
          description: When the gate closes instead.
        reason:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - date
      - gate_at
      - reason
    HourDifference:
      type: object
      properties:
        before:
          $ref: '#/components/schemas/SettledAmounts'
        after:
          $ref: '#/components/schemas/SettledAmounts'
        change:
          $ref: '#/components/schemas/SettledAmounts'
        hour:
          type: integer
      required:
      - after
      - before
      - change
      - hour
    InabilityReport:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        date:
          type: string
          format: date
        agent:
          type: string
          readOnly: true
        plant:
          type: string
        unit:
          type: string
          nullable: true
          description: Without it, the whole plant.
        hours:
          type: array
          items:
            type: integer
            maximum: 24
            minimum: 1
          default:
          - 1
          - 2
          - 3
          - 4
          - 5
          - 6
          - 7
          - 8
          - 9
          - 10
          - 11
          - 12
          - 13
          - 14
          - 15
          - 16
          - 17
          - 18
          - 19
          - 20
          - 21
          - 22
          - 23
          - 24
          maxItems: 24
          minItems: 1
        cause:
          type: string
          maxLength: 2000
        reported_at:
          type: string
          format: date-time
          readOnly: true
        late:
          type: boolean
          readOnly: true
        cancelled_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
      required:
      - agent
      - cancelled_at
      - cause
      - date
      - id
      - late
      - plant
      - reported_at
    InabilityReportRequest:
      type: object
      properties:
        date:
          type: string
          format: date
        plant:
          type: string
        unit:
          type: string
          nullable: true
          description: Without it, the whole plant.
        hours:
          type: array
          items:
            type: integer
            maximum: 24
            minimum: 1
          default:
          - 1
          - 2
          - 3
          - 4
          - 5
          - 6
          - 7
          - 8
          - 9
          - 10
          - 11
          - 12
          - 13
          - 14
          - 15
          - 16
          - 17
          - 18
          - 19
          - 20
          - 21
          - 22
          - 23
          - 24
          maxItems: 24
          minItems: 1
        cause:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - cause
      - date
      - plant
    InputChange:
      type: object
      properties:
        date:
          type: string
          format: date
        kind:
          type: string
          description: series, contract, plant or parameter
        name:
          type: string
        field:
          type: string
        hours:
          type: array
          items:
            type: integer
        before:
          type: string
          nullable: true
          readOnly: true
        after:
          type: string
          nullable: true
          readOnly: true
      required:
      - after
      - before
      - date
      - field
      - hours
      - kind
      - name
    InvitedUser:
      type: object
      properties:
        name:
          type: string
          maxLength: 150
        email:
          oneOf:
          - type: string
            format: email
            maxLength: 254
          - type: string
            maxLength: 0
        language:
          enum:
          - es
          - en
          type: string
          description: |-
            * `es` - Español
            * `en` - English
          x-spec-enum-id: 90b58b0cd02404cf
        role:
          enum:
          - generator
          - finance
          - operator
          - auditor
          type: string
          description: |-
            * `generator` - Generator staff
            * `finance` - Agent finance
            * `operator` - Operator
            * `auditor` - Auditor
          x-spec-enum-id: c2cecc0bf8de2f11
        agent:
          type: string
          nullable: true
        id:
          type: integer
          readOnly: true
        username:
          type: string
          maxLength: 150
        state:
          enum:
          - active
          - invited
          - locked
          - disabled
          type: string
          description: |-
            * `active` - Active
            * `invited` - Invited
            * `locked` - Locked out
            * `disabled` - Disabled
          x-spec-enum-id: 3b41a1ec0d38dffd
          readOnly: true
        totp:
          type: boolean
          readOnly: true
        last_sign_in_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        link:
          allOf:
          - $ref: '#/components/schemas/PasswordLink'
          readOnly: true
      required:
      - id
      - last_sign_in_at
      - link
      - role
      - state
      - totp
      - username
    Invoice:
      type: object
      properties:
        agc_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
        charge_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
        net_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
          description: Positive when the agent receives. Only this is invoiced.
        reconciliation_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
          description: Positive when the agent receives.
        deviation_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
          description: Positive when the agent pays.
        number:
          type: string
        kind:
          enum:
          - invoice
          - credit_statement
          - debit_note
          - credit_note
          type: string
          description: |-
            * `invoice` - invoice
            * `credit_statement` - credit_statement
            * `debit_note` - debit_note
            * `credit_note` - credit_note
          x-spec-enum-id: b263e9161038ff15
        month:
          type: string
          pattern: ^[0-9]{4}-[0-9]{2}$
          example: 2026-10
        version:
          type: string
        original:
          type: string
          nullable: true
          description: The number of the document that a note adjusts.
        agent:
          type: string
        agent_name:
          type: string
        agent_nit:
          type: string
        issuer_name:
          type: string
        issuer_nit:
          type: string
        issued_at:
          type: string
          format: date-time
        due_date:
          type: string
          format: date
        objection_due_date:
          type: string
          format: date
        amount_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
          description: The net without its sign.
        pdf_url:
          type: string
          format: uri
          readOnly: true
        csv_url:
          type: string
          format: uri
          readOnly: true
      required:
      - agc_cop
      - agent
      - agent_name
      - agent_nit
      - amount_cop
      - charge_cop
      - csv_url
      - deviation_cop
      - due_date
      - issued_at
      - issuer_name
      - issuer_nit
      - kind
      - month
      - net_cop
      - number
      - objection_due_date
      - original
      - pdf_url
      - reconciliation_cop
      - version
    InvoiceBalance:
      type: object
      properties:
        month:
          type: string
          pattern: ^[0-9]{4}-[0-9]{2}$
          example: 2026-10
        version:
          type: string
        billed_net_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
        settled_net_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
        agents:
          type: array
          items:
            $ref: '#/components/schemas/AgentBalance'
      required:
      - agents
      - billed_net_cop
      - month
      - settled_net_cop
      - version
    InvoiceDetail:
      type: object
      properties:
        agc_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
        charge_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
        net_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
          description: Positive when the agent receives. Only this is invoiced.
        reconciliation_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
          description: Positive when the agent receives.
        deviation_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
          description: Positive when the agent pays.
        number:
          type: string
        kind:
          enum:
          - invoice
          - credit_statement
          - debit_note
          - credit_note
          type: string
          description: |-
            * `invoice` - invoice
            * `credit_statement` - credit_statement
            * `debit_note` - debit_note
            * `credit_note` - credit_note
          x-spec-enum-id: b263e9161038ff15
        month:
          type: string
          pattern: ^[0-9]{4}-[0-9]{2}$
          example: 2026-10
        version:
          type: string
        original:
          type: string
          nullable: true
          description: The number of the document that a note adjusts.
        agent:
          type: string
        agent_name:
          type: string
        agent_nit:
          type: string
        issuer_name:
          type: string
        issuer_nit:
          type: string
        issued_at:
          type: string
          format: date-time
        due_date:
          type: string
          format: date
        objection_due_date:
          type: string
          format: date
        amount_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
          description: The net without its sign.
        pdf_url:
          type: string
          format: uri
          readOnly: true
        csv_url:
          type: string
          format: uri
          readOnly: true
        lines:
          type: array
          items:
            $ref: '#/components/schemas/InvoiceLine'
          readOnly: true
      required:
      - agc_cop
      - agent
      - agent_name
      - agent_nit
      - amount_cop
      - charge_cop
      - csv_url
      - deviation_cop
      - due_date
      - issued_at
      - issuer_name
      - issuer_nit
      - kind
      - lines
      - month
      - net_cop
      - number
      - objection_due_date
      - original
      - pdf_url
      - reconciliation_cop
      - version
    InvoiceLine:
      type: object
      properties:
        agc_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
        charge_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
        net_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
          description: Positive when the agent receives. Only this is invoiced.
        reconciliation_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
          description: Positive when the agent receives.
        deviation_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
          description: Positive when the agent pays.
        date:
          type: string
          format: date
      required:
      - agc_cop
      - charge_cop
      - date
      - deviation_cop
      - net_cop
      - reconciliation_cop
    Job:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        kind:
          type: string
          maxLength: 60
        title:
          type: string
          readOnly: true
        state:
          enum:
          - queued
          - running
          - done
          - failed
          type: string
          description: |-
            * `queued` - Queued
            * `running` - Running
            * `done` - Done
            * `failed` - Failed
          x-spec-enum-id: d4f089021d4adb6a
        attempts:
          type: integer
        error:
          type: string
          readOnly: true
          nullable: true
        created_at:
          type: string
          format: date-time
        started_at:
          type: string
          format: date-time
          nullable: true
        finished_at:
          type: string
          format: date-time
          nullable: true
      required:
      - attempts
      - created_at
      - error
      - id
      - kind
      - title
    Load:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        state:
          enum:
          - preview
          - applied
          - discarded
          type: string
          description: |-
            * `preview` - preview
            * `applied` - applied
            * `discarded` - discarded
          x-spec-enum-id: 21e4afa620c13f84
        first_date:
          type: string
          format: date
        last_date:
          type: string
          format: date
        year:
          type: integer
          nullable: true
        replace:
          type: boolean
        files:
          type: array
          items:
            $ref: '#/components/schemas/LoadedFile'
        created_by:
          type: string
        created_at:
          type: string
          format: date-time
      required:
      - created_at
      - created_by
      - files
      - first_date
      - id
      - last_date
      - state
      - year
    LoadAnswersRequest:
      type: object
      properties:
        names:
          type: object
          additionalProperties:
            type: string
            nullable: true
            minLength: 1
            maxLength: 200
          description: Each unknown name with the plant or unit that it means, or
            null to pass it over.
      required:
      - names
    LoadDetail:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        state:
          enum:
          - preview
          - applied
          - discarded
          type: string
          description: |-
            * `preview` - preview
            * `applied` - applied
            * `discarded` - discarded
          x-spec-enum-id: 21e4afa620c13f84
        first_date:
          type: string
          format: date
        last_date:
          type: string
          format: date
        year:
          type: integer
          nullable: true
        replace:
          type: boolean
        files:
          type: array
          items:
            $ref: '#/components/schemas/LoadedFile'
        created_by:
          type: string
        created_at:
          type: string
          format: date-time
        preview:
          allOf:
          - $ref: '#/components/schemas/LoadPreview'
          readOnly: true
      required:
      - created_at
      - created_by
      - files
      - first_date
      - id
      - last_date
      - preview
      - state
      - year
    LoadPreview:
      type: object
      properties:
        files:
          type: array
          items:
            $ref: '#/components/schemas/PreviewFile'
        days:
          type: array
          items:
            $ref: '#/components/schemas/PreviewDay'
        changes:
          type: array
          items:
            $ref: '#/components/schemas/PreviewChange'
        warnings:
          type: array
          items:
            $ref: '#/components/schemas/PreviewWarning'
        warning_count:
          type: integer
        unknown_names:
          type: array
          items:
            $ref: '#/components/schemas/PreviewName'
        dismissed_names:
          type: array
          items:
            $ref: '#/components/schemas/PreviewName'
      required:
      - changes
      - days
      - dismissed_names
      - files
      - unknown_names
      - warning_count
      - warnings
    LoadUploadRequest:
      type: object
      properties:
        files:
          type: array
          items:
            type: string
            format: binary
          minItems: 1
        year:
          type: integer
          maximum: 2099
          minimum: 1995
        replace:
          type: boolean
          default: false
      required:
      - files
    LoadedFile:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        name:
          type: string
          maxLength: 200
        size_bytes:
          type: integer
        sha256:
          type: string
          maxLength: 64
      required:
      - id
      - name
      - sha256
      - size_bytes
    MarketParameter:
      type: object
      properties:
        key:
          type: string
        label:
          type: string
          readOnly: true
        choices:
          type: array
          items:
            type: string
        current:
          $ref: '#/components/schemas/DatedValue'
        history:
          type: array
          items:
            $ref: '#/components/schemas/DatedValue'
      required:
      - choices
      - current
      - history
      - key
      - label
    NameDecision:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        name:
          type: string
          maxLength: 200
        means:
          type: string
          readOnly: true
          nullable: true
          description: The plant or unit; null for a name that is passed over.
        decided_at:
          type: string
          format: date-time
      required:
      - decided_at
      - id
      - means
      - name
    NewAllocationEventRequest:
      type: object
      properties:
        date:
          type: string
          format: date
        kind:
          enum:
          - failure
          - return
          - availability
          - reserve
          - limit
          - isolation
          - pin
          - local_control
          type: string
          description: |-
            * `failure` - Unit failed
            * `return` - Unit came back
            * `availability` - Unit's availability changed
            * `reserve` - Required reserve changed
            * `limit` - Area limit changed
            * `isolation` - Area isolated or reconnected
            * `pin` - Assignment pinned or released
            * `local_control` - Local control in a declared emergency
          x-spec-enum-id: 7412b22fd661688f
        subject:
          type: string
          default: ''
          description: A unit, plant or area
          maxLength: 80
        start_time:
          type: string
          minLength: 1
          description: HH:MM in Bogotá
          pattern: ^([01][0-9]|2[0-3]):[0-5][0-9]$
        end_time:
          type: string
          minLength: 1
          default: '24:00'
          pattern: ^(([01][0-9]|2[0-3]):[0-5][0-9]|24:00)$
        value_mw:
          type: string
          format: decimal
          nullable: true
          description: null lifts a limit, isolation or pin
        reason:
          type: string
          minLength: 1
          maxLength: 500
      required:
      - date
      - kind
      - reason
      - start_time
    NewClaimRequest:
      type: object
      properties:
        text:
          type: string
          minLength: 1
          maxLength: 4000
        attachments:
          type: array
          items:
            type: string
            format: binary
        document:
          type: string
          minLength: 1
          description: The number of the document objected to.
          maxLength: 30
        date:
          type: string
          format: date
          nullable: true
        version:
          type: string
          minLength: 1
          description: By default, the day's latest.
          pattern: ^TX(R|F|[1-9][0-9]{0,4})$
        hour:
          type: integer
          maximum: 24
          minimum: 1
          nullable: true
        plant:
          type: string
          minLength: 1
          maxLength: 80
      required:
      - text
    NewParameterValueRequest:
      type: object
      properties:
        value:
          type: string
          minLength: 1
          maxLength: 60
        since:
          type: string
          format: date
          description: Tomorrow at the earliest.
        source:
          type: string
          minLength: 1
          description: The act that sets it.
          maxLength: 200
      required:
      - since
      - source
      - value
    NewPlantRequest:
      type: object
      properties:
        technology:
          enum:
          - hydro
          - thermal
          - solar
          - wind
          - other
          type: string
          description: |-
            * `hydro` - hydro
            * `thermal` - thermal
            * `solar` - solar
            * `wind` - wind
            * `other` - other
          x-spec-enum-id: b448110079ad0f8b
        first_date:
          type: string
          format: date
          nullable: true
          description: Of central dispatch.
        last_date:
          type: string
          format: date
          nullable: true
        name:
          type: string
          minLength: 1
          maxLength: 80
        agent:
          type: string
      required:
      - agent
      - name
      - technology
    NewRegistryImportRequest:
      type: object
      properties:
        since:
          type: string
          format: date
          description: By default tomorrow or, for a correction, the start.
        correction:
          type: boolean
          default: false
          description: Needed to change days that have passed.
        reason:
          type: string
          maxLength: 500
        file:
          type: string
          format: binary
      required:
      - file
    NewStudyRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 120
        files:
          type: array
          items:
            type: string
            format: binary
          minItems: 1
      required:
      - files
      - name
    NewToken:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        name:
          type: string
          maxLength: 80
        state:
          type: string
          readOnly: true
        prefix:
          type: string
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        expires_at:
          type: string
          format: date-time
          readOnly: true
        last_used_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        revoked_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        token:
          type: string
          readOnly: true
      required:
      - created_at
      - expires_at
      - id
      - last_used_at
      - name
      - prefix
      - revoked_at
      - state
      - token
    NewUnitRequest:
      type: object
      properties:
        agc_eligible:
          type: boolean
        capacity_mw:
          type: string
          format: decimal
        agc_minimum_mw:
          type: string
          format: decimal
        ramp_up_mw_per_minute:
          type: string
          format: decimal
          nullable: true
        ramp_down_mw_per_minute:
          type: string
          format: decimal
          nullable: true
        name:
          type: string
          minLength: 1
          maxLength: 80
        plant:
          type: string
        since:
          type: string
          format: date
          description: By default, as long as its plant.
      required:
      - agc_eligible
      - agc_minimum_mw
      - capacity_mw
      - name
      - plant
    Notice:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        created_at:
          type: string
          format: date-time
        message:
          type: string
          readOnly: true
        url:
          type: string
          maxLength: 300
        read_at:
          type: string
          format: date-time
          nullable: true
      required:
      - created_at
      - id
      - message
    OfferCheck:
      type: object
      properties:
        date:
          type: string
          format: date
        plants:
          type: object
          additionalProperties:
            $ref: '#/components/schemas/OfferVerdict'
        findings:
          type: array
          items:
            $ref: '#/components/schemas/OfferFinding'
        rows_passed_over:
          type: integer
      required:
      - date
      - findings
      - plants
      - rows_passed_over
    OfferDay:
      type: object
      properties:
        date:
          type: string
          format: date
        gate_at:
          type: string
          format: date-time
        open:
          type: boolean
        plants:
          type: array
          items:
            $ref: '#/components/schemas/OfferPlantDay'
        holgura_mw:
          type: array
          items:
            type: integer
          description: Of the plants listed.
        reserve_mw:
          type: array
          items:
            type: integer
          nullable: true
          description: For the operator and auditors, once it is set.
        declarations:
          $ref: '#/components/schemas/OfferDeclarations'
      required:
      - date
      - declarations
      - gate_at
      - holgura_mw
      - open
      - plants
      - reserve_mw
    OfferDeclarations:
      type: object
      properties:
        availability_mw:
          type: object
          additionalProperties:
            type: array
            items:
              type: string
              format: decimal
            maxItems: 24
            minItems: 24
        prices_cop_per_mwh:
          type: object
          additionalProperties:
            type: array
            items:
              type: string
              format: decimal
            maxItems: 24
            minItems: 24
        unit_tests:
          type: object
          additionalProperties:
            type: array
            items:
              type: string
              format: decimal
            maxItems: 24
            minItems: 24
        plant_tests:
          type: object
          additionalProperties:
            type: array
            items:
              type: string
              format: decimal
            maxItems: 24
            minItems: 24
      required:
      - availability_mw
      - plant_tests
      - prices_cop_per_mwh
      - unit_tests
    OfferDifference:
      type: object
      properties:
        identifier:
          type: string
        type:
          type: string
        hours:
          type: array
          items:
            type: integer
        before:
          type: array
          items:
            type: string
          nullable: true
        after:
          type: array
          items:
            type: string
          nullable: true
      required:
      - after
      - before
      - hours
      - identifier
      - type
    OfferFileRequest:
      type: object
      properties:
        file:
          type: string
          format: binary
          description: Either this or `text`.
        text:
          type: string
          minLength: 1
          description: A/AP rows.
        date:
          type: string
          format: date
          description: The day offered. It may be left out if the file states it.
        agent:
          type: string
          description: For the operator; without it the file is the whole market's.
    OfferFinding:
      type: object
      properties:
        line:
          type: integer
        identifier:
          type: string
        plant:
          type: string
          nullable: true
        severity:
          enum:
          - error
          - warning
          type: string
          description: |-
            * `error` - error
            * `warning` - warning
          x-spec-enum-id: 81719efa66e0f221
        cause:
          enum:
          - syntax
          - incomplete
          - above_headroom
          - below_plant_minimum
          - not_eligible
          - not_yours
          - wrong_date
          - no_availability
          - units_below_plant
          - repeated_row
          - unknown_name
          - unusable_row
          type: string
          description: |-
            * `syntax` - syntax
            * `incomplete` - incomplete
            * `above_headroom` - above_headroom
            * `below_plant_minimum` - below_plant_minimum
            * `not_eligible` - not_eligible
            * `not_yours` - not_yours
            * `wrong_date` - wrong_date
            * `no_availability` - no_availability
            * `units_below_plant` - units_below_plant
            * `repeated_row` - repeated_row
            * `unknown_name` - unknown_name
            * `unusable_row` - unusable_row
          x-spec-enum-id: 7f78f3fc9bd9784e
        article:
          type: string
        hours:
          type: array
          items:
            type: integer
        passing_mw:
          type: object
          additionalProperties:
            type: integer
          description: By hour, a value that would pass.
        suggested_name:
          type: string
          nullable: true
        suggested_type:
          type: string
          nullable: true
        message:
          type: string
      required:
      - article
      - cause
      - hours
      - identifier
      - line
      - message
      - passing_mw
      - plant
      - severity
      - suggested_name
      - suggested_type
    OfferInForce:
      type: object
      properties:
        date:
          type: string
          format: date
        plant:
          type: string
        agent:
          type: string
        submission_id:
          type: integer
        status:
          enum:
          - valid
          - partly_valid
          - invalid
          type: string
          description: |-
            * `valid` - valid
            * `partly_valid` - partly_valid
            * `invalid` - invalid
          x-spec-enum-id: 6899a54e9f036b6f
        offered_mw:
          type: array
          items:
            type: integer
        unit_mw:
          type: object
          additionalProperties:
            type: array
            items:
              type: integer
        validated_at:
          type: string
          format: date-time
      required:
      - agent
      - date
      - offered_mw
      - plant
      - status
      - submission_id
      - unit_mw
      - validated_at
    OfferOnReceipt:
      type: object
      properties:
        status:
          enum:
          - valid
          - partly_valid
          - invalid
          type: string
          description: |-
            * `valid` - valid
            * `partly_valid` - partly_valid
            * `invalid` - invalid
          x-spec-enum-id: 6899a54e9f036b6f
        offered_mw:
          type: array
          items:
            type: integer
          description: The band that counts.
        unit_mw:
          type: object
          additionalProperties:
            type: array
            items:
              type: integer
          description: Each unit's valid offer.
        in_force:
          type: boolean
      required:
      - in_force
      - offered_mw
      - status
      - unit_mw
    OfferPlantDay:
      type: object
      properties:
        plant:
          type: string
        agent:
          type: string
        status:
          enum:
          - valid
          - partly_valid
          - invalid
          - null
          type: string
          x-spec-enum-id: 6899a54e9f036b6f
          nullable: true
          description: |-
            Null where the plant has not offered.

            * `valid` - valid
            * `partly_valid` - partly_valid
            * `invalid` - invalid
        submission_id:
          type: integer
          nullable: true
          description: The one in force.
        failed_submission_id:
          type: integer
          nullable: true
          description: A later, invalid one.
        offered_mw:
          type: array
          items:
            type: integer
        holgura_mw:
          type: array
          items:
            type: integer
          description: Half the band, without what is in test, withdrawn or reported
            unable.
      required:
      - agent
      - failed_submission_id
      - holgura_mw
      - offered_mw
      - plant
      - status
      - submission_id
    OfferReceipt:
      type: object
      description: With each plant's latest verdict, and every finding.
      properties:
        id:
          type: integer
          readOnly: true
        date:
          type: string
          format: date
        agent:
          type: string
          nullable: true
        sender:
          type: string
        channel:
          enum:
          - upload
          - paste
          - grid
          - api
          type: string
          description: |-
            * `upload` - File
            * `paste` - Pasted cells
            * `grid` - Grid
            * `api` - API
          x-spec-enum-id: e6556d3d0526e4b4
        received_at:
          type: string
          format: date-time
        gate_at:
          type: string
          format: date-time
        outcome:
          enum:
          - accepted
          - partly_accepted
          - rejected
          - late
          - unreadable
          - null
          type: string
          description: |-
            * `accepted` - accepted
            * `partly_accepted` - partly_accepted
            * `rejected` - rejected
            * `late` - late
            * `unreadable` - unreadable
          x-spec-enum-id: 6aa02931075c0370
          nullable: true
        error:
          type: string
          readOnly: true
          nullable: true
          description: Why the file could not be read.
        reason:
          type: string
          nullable: true
        file_name:
          type: string
          nullable: true
        size_bytes:
          type: integer
          nullable: true
        sha256:
          type: string
          maxLength: 64
        rows_passed_over:
          type: integer
          nullable: true
        plants:
          type: object
          additionalProperties:
            $ref: '#/components/schemas/OfferOnReceipt'
          readOnly: true
        findings:
          type: array
          items:
            $ref: '#/components/schemas/OfferFinding'
          readOnly: true
      required:
      - agent
      - channel
      - date
      - error
      - file_name
      - findings
      - gate_at
      - id
      - outcome
      - plants
      - reason
      - received_at
      - rows_passed_over
      - sender
      - sha256
      - size_bytes
    OfferSendingRequest:
      type: object
      properties:
        file:
          type: string
          format: binary
          description: Either this or `text`.
        text:
          type: string
          minLength: 1
          description: A/AP rows.
        date:
          type: string
          format: date
          description: The day offered. It may be left out if the file states it.
        agent:
          type: string
          description: For the operator; without it the file is the whole market's.
        reason:
          type: string
          minLength: 1
          description: Required of the operator.
          maxLength: 2000
    OfferStanding:
      type: object
      properties:
        status:
          enum:
          - valid
          - partly_valid
          - invalid
          type: string
          description: |-
            * `valid` - valid
            * `partly_valid` - partly_valid
            * `invalid` - invalid
          x-spec-enum-id: 6899a54e9f036b6f
        in_force:
          type: boolean
      required:
      - in_force
      - status
    OfferSubmission:
      type: object
      description: Of a file for the whole market an agent sees only its own plants;
        what describes that file is null.
      properties:
        id:
          type: integer
          readOnly: true
        date:
          type: string
          format: date
        agent:
          type: string
          nullable: true
        sender:
          type: string
        channel:
          enum:
          - upload
          - paste
          - grid
          - api
          type: string
          description: |-
            * `upload` - File
            * `paste` - Pasted cells
            * `grid` - Grid
            * `api` - API
          x-spec-enum-id: e6556d3d0526e4b4
        received_at:
          type: string
          format: date-time
        gate_at:
          type: string
          format: date-time
        outcome:
          enum:
          - accepted
          - partly_accepted
          - rejected
          - late
          - unreadable
          - null
          type: string
          description: |-
            * `accepted` - accepted
            * `partly_accepted` - partly_accepted
            * `rejected` - rejected
            * `late` - late
            * `unreadable` - unreadable
          x-spec-enum-id: 6aa02931075c0370
          nullable: true
        error:
          type: string
          readOnly: true
          nullable: true
          description: Why the file could not be read.
        reason:
          type: string
          nullable: true
        file_name:
          type: string
          nullable: true
        size_bytes:
          type: integer
          nullable: true
        sha256:
          type: string
          maxLength: 64
        rows_passed_over:
          type: integer
          nullable: true
        plants:
          type: object
          additionalProperties:
            $ref: '#/components/schemas/OfferStanding'
          readOnly: true
      required:
      - agent
      - channel
      - date
      - error
      - file_name
      - gate_at
      - id
      - outcome
      - plants
      - reason
      - received_at
      - rows_passed_over
      - sender
      - sha256
      - size_bytes
    OfferVerdict:
      type: object
      properties:
        status:
          enum:
          - valid
          - partly_valid
          - invalid
          type: string
          description: |-
            * `valid` - valid
            * `partly_valid` - partly_valid
            * `invalid` - invalid
          x-spec-enum-id: 6899a54e9f036b6f
        offered_mw:
          type: array
          items:
            type: integer
          description: The band that counts.
        unit_mw:
          type: object
          additionalProperties:
            type: array
            items:
              type: integer
          description: Each unit's valid offer.
      required:
      - offered_mw
      - status
      - unit_mw
    OperatorCompany:
      type: object
      properties:
        name:
          type: string
          maxLength: 200
        nit:
          type: string
          maxLength: 30
      required:
      - name
    PaginatedAgentList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Agent'
    PaginatedAllocationEventList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/AllocationEvent'
    PaginatedAllocationList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Allocation'
    PaginatedAppliedParameterChangeList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/AppliedParameterChange'
    PaginatedAreaDayList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/AreaDay'
    PaginatedAreaList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Area'
    PaginatedAuditEntryList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/AuditEntry'
    PaginatedClaimList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Claim'
    PaginatedContractEventList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/ContractEvent'
    PaginatedContractInconsistencyList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/ContractInconsistency'
    PaginatedContractList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Contract'
    PaginatedContractRequestList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/ContractRequest'
    PaginatedGateExtensionList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/GateExtension'
    PaginatedInabilityReportList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/InabilityReport'
    PaginatedInvoiceList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Invoice'
    PaginatedJobList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Job'
    PaginatedLoadList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Load'
    PaginatedMarketParameterList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/MarketParameter'
    PaginatedNameDecisionList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/NameDecision'
    PaginatedNoticeList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Notice'
    PaginatedOfferInForceList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/OfferInForce'
    PaginatedOfferSubmissionList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/OfferSubmission'
    PaginatedParameterChangeList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/ParameterChange'
    PaginatedPinList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Pin'
    PaginatedPlantList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Plant'
    PaginatedRegistryImportList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/RegistryImport'
    PaginatedReserveList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Reserve'
    PaginatedResourceTestList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/ResourceTest'
    PaginatedSettlementRunList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/SettlementRun'
    PaginatedSettlementVersionList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/SettlementVersion'
    PaginatedStudyList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Study'
    PaginatedTokenList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Token'
    PaginatedUnitList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Unit'
    PaginatedUserList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/User'
    PaginatedWithdrawalList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Withdrawal'
    ParameterChange:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        agent:
          type: string
        plant:
          type: string
        unit:
          type: string
        parameter:
          enum:
          - ramp_up_mw_per_minute
          - ramp_down_mw_per_minute
          - agc_minimum_mw
          type: string
          description: |-
            * `ramp_up_mw_per_minute` - AGC ramp rate, up (MW/min)
            * `ramp_down_mw_per_minute` - AGC ramp rate, down (MW/min)
            * `agc_minimum_mw` - Minimum for AGC (MW)
          x-spec-enum-id: 1b4e808dac602869
        present_value:
          type: string
          format: decimal
          nullable: true
          description: When the change was asked for.
        new_value:
          type: string
          format: decimal
        since:
          type: string
          format: date
          nullable: true
        evidence:
          type: string
        has_document:
          type: boolean
          readOnly: true
        requested_at:
          type: string
          format: date-time
        due_date:
          type: string
          format: date
        state:
          enum:
          - pending
          - applied
          - rejected
          - cancelled
          type: string
          description: |-
            * `pending` - Awaiting the operator
            * `applied` - Applied
            * `rejected` - Rejected
            * `cancelled` - Taken back
          x-spec-enum-id: c73210f5f09f4cce
          default: pending
        answer:
          type: string
        decided_at:
          type: string
          format: date-time
          nullable: true
      required:
      - agent
      - due_date
      - evidence
      - has_document
      - id
      - new_value
      - parameter
      - plant
      - present_value
      - requested_at
      - since
      - unit
    ParameterChangeApplyingRequest:
      type: object
      properties:
        since:
          type: string
          format: date
      required:
      - since
    ParameterChangeAskingRequest:
      type: object
      properties:
        unit:
          type: string
        parameter:
          enum:
          - ramp_up_mw_per_minute
          - ramp_down_mw_per_minute
          - agc_minimum_mw
          type: string
          description: |-
            * `ramp_up_mw_per_minute` - ramp_up_mw_per_minute
            * `ramp_down_mw_per_minute` - ramp_down_mw_per_minute
            * `agc_minimum_mw` - agc_minimum_mw
          x-spec-enum-id: 12373c29431e6026
        new_value:
          type: string
          format: decimal
        evidence:
          type: string
          minLength: 1
          maxLength: 2000
        document:
          type: string
          format: binary
      required:
      - evidence
      - new_value
      - parameter
      - unit
    ParameterChangeRejectingRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - reason
    PasswordChangeRequest:
      type: object
      properties:
        password:
          type: string
          writeOnly: true
          minLength: 1
          maxLength: 256
        new_password:
          type: string
          writeOnly: true
          minLength: 1
          maxLength: 256
      required:
      - new_password
      - password
    PasswordLink:
      type: object
      properties:
        purpose:
          enum:
          - invitation
          - reset
          type: string
          description: |-
            * `invitation` - Invitation
            * `reset` - Password reset
          x-spec-enum-id: 109b4bc3e54843fa
        url:
          type: string
          readOnly: true
        expires_at:
          type: string
          format: date-time
        mailed:
          type: boolean
          readOnly: true
      required:
      - expires_at
      - mailed
      - purpose
      - url
    PatchedAgentRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 200
        nit:
          type: string
          maxLength: 30
        code:
          type: string
          minLength: 1
          maxLength: 80
    PatchedContractAmendmentRequest:
      type: object
      properties:
        effective_date:
          type: string
          format: date
          description: The contract's first day, the newcomer's first day, or the
            terminated contract's last day.
        documents:
          type: array
          items:
            type: string
            format: binary
        keep_document_ids:
          type: array
          items:
            type: integer
            maximum: 2147483647
            minimum: 1
          description: Ids of documents already in the portal to attach.
          maxItems: 10
        last_date:
          type: string
          format: date
        price_cop_per_mwh:
          type: string
          format: decimal
        caps_mw:
          type: array
          items:
            type: string
            format: decimal
          description: One cap for every hour, or 24.
          maxItems: 24
          minItems: 1
        alone:
          type: boolean
          description: As the compliant party; needs a cause and documents.
        cause:
          type: string
          maxLength: 2000
    PatchedOperatorCompanyRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 200
        nit:
          type: string
          maxLength: 30
    PatchedPlantDetailsRequest:
      type: object
      properties:
        technology:
          enum:
          - hydro
          - thermal
          - solar
          - wind
          - other
          type: string
          description: |-
            * `hydro` - hydro
            * `thermal` - thermal
            * `solar` - solar
            * `wind` - wind
            * `other` - other
          x-spec-enum-id: b448110079ad0f8b
        first_date:
          type: string
          format: date
          nullable: true
          description: Of central dispatch.
        last_date:
          type: string
          format: date
          nullable: true
    PatchedProfileRequest:
      type: object
      properties:
        name:
          type: string
          maxLength: 150
        email:
          oneOf:
          - type: string
            format: email
            maxLength: 254
          - type: string
            maxLength: 0
        language:
          enum:
          - es
          - en
          type: string
          description: |-
            * `es` - Español
            * `en` - English
          x-spec-enum-id: 90b58b0cd02404cf
        password:
          type: string
          writeOnly: true
          minLength: 1
          description: Needed only to change the e-mail.
          maxLength: 256
    PatchedUserChangeRequest:
      type: object
      properties:
        name:
          type: string
          maxLength: 150
        email:
          oneOf:
          - type: string
            format: email
            maxLength: 254
          - type: string
            maxLength: 0
        language:
          enum:
          - es
          - en
          type: string
          description: |-
            * `es` - Español
            * `en` - English
          x-spec-enum-id: 90b58b0cd02404cf
        role:
          enum:
          - generator
          - finance
          - operator
          - auditor
          type: string
          description: |-
            * `generator` - Generator staff
            * `finance` - Agent finance
            * `operator` - Operator
            * `auditor` - Auditor
          x-spec-enum-id: c2cecc0bf8de2f11
        agent:
          type: string
          nullable: true
    Pin:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        date:
          type: string
          format: date
        plant:
          type: string
        first_hour:
          type: integer
          maximum: 24
          minimum: 1
          default: 1
        last_hour:
          type: integer
          maximum: 24
          minimum: 1
          default: 24
        reason:
          type: string
          maxLength: 500
        holgura_mw:
          type: integer
          maximum: 50000
          minimum: 0
        emergency:
          type: boolean
          default: false
      required:
      - date
      - holgura_mw
      - id
      - plant
      - reason
    PinRequest:
      type: object
      properties:
        date:
          type: string
          format: date
        plant:
          type: string
        first_hour:
          type: integer
          maximum: 24
          minimum: 1
          default: 1
        last_hour:
          type: integer
          maximum: 24
          minimum: 1
          default: 24
        reason:
          type: string
          minLength: 1
          maxLength: 500
        holgura_mw:
          type: integer
          maximum: 50000
          minimum: 0
        emergency:
          type: boolean
          default: false
      required:
      - date
      - holgura_mw
      - plant
      - reason
    Plant:
      type: object
      properties:
        technology:
          type: string
        first_date:
          type: string
          format: date
          nullable: true
          description: Of central dispatch.
        last_date:
          type: string
          format: date
          nullable: true
        name:
          type: string
        agent:
          type: string
          readOnly: true
          description: Who represents it today.
        representations:
          type: array
          items:
            $ref: '#/components/schemas/Representation'
          readOnly: true
        aliases:
          type: array
          items:
            type: string
        units:
          type: array
          items:
            type: string
      required:
      - agent
      - aliases
      - name
      - representations
      - technology
      - units
    PlantTransferRequest:
      type: object
      properties:
        since:
          type: string
          format: date
          description: By default tomorrow or, for a correction, the start.
        correction:
          type: boolean
          default: false
          description: Needed to change days that have passed.
        reason:
          type: string
          minLength: 1
          maxLength: 500
        agent:
          type: string
      required:
      - agent
      - reason
    PreviewChange:
      type: object
      properties:
        date:
          type: string
          format: date
        resource:
          type: string
        series:
          type: string
        hours:
          type: array
          items:
            type: integer
        before:
          type: string
          nullable: true
          readOnly: true
        after:
          type: string
          nullable: true
          readOnly: true
      required:
      - after
      - before
      - date
      - hours
      - resource
      - series
    PreviewDay:
      type: object
      properties:
        date:
          type: string
          format: date
        added_rows:
          type: integer
        changed_rows:
          type: integer
        removed_rows:
          type: integer
        faulty_series:
          type: array
          items:
            type: string
        outdates:
          type: string
          nullable: true
          description: The published version that this puts out of date.
      required:
      - added_rows
      - changed_rows
      - date
      - faulty_series
      - outdates
      - removed_rows
    PreviewFile:
      type: object
      properties:
        name:
          type: string
        kind:
          type: string
        row_count:
          type: integer
        first_date:
          type: string
          format: date
          nullable: true
        last_date:
          type: string
          format: date
          nullable: true
        note:
          type: string
          readOnly: true
          nullable: true
      required:
      - first_date
      - kind
      - last_date
      - name
      - note
      - row_count
    PreviewName:
      type: object
      properties:
        name:
          type: string
        series:
          type: array
          items:
            type: string
        energy_mwh:
          type: string
          format: decimal
        suggestion:
          type: string
          nullable: true
      required:
      - energy_mwh
      - name
      - series
      - suggestion
    PreviewWarning:
      type: object
      properties:
        date:
          type: string
          format: date
        message:
          type: string
          readOnly: true
      required:
      - date
      - message
    Profile:
      type: object
      properties:
        name:
          type: string
          maxLength: 150
        email:
          oneOf:
          - type: string
            format: email
            maxLength: 254
          - type: string
            maxLength: 0
        language:
          enum:
          - es
          - en
          type: string
          description: |-
            * `es` - Español
            * `en` - English
          x-spec-enum-id: 90b58b0cd02404cf
        username:
          type: string
          readOnly: true
        role:
          enum:
          - generator
          - finance
          - operator
          - auditor
          type: string
          description: |-
            * `generator` - Generator staff
            * `finance` - Agent finance
            * `operator` - Operator
            * `auditor` - Auditor
          x-spec-enum-id: c2cecc0bf8de2f11
          readOnly: true
        agent:
          type: string
          readOnly: true
          nullable: true
      required:
      - agent
      - role
      - username
    PublishAllocationRequest:
      type: object
      properties:
        note:
          type: string
          default: ''
          maxLength: 2000
    RegistryImport:
      type: object
      properties:
        id:
          type: integer
        file_name:
          type: string
        sha256:
          type: string
        since:
          type: string
          format: date
        reason:
          type: string
        changes:
          type: array
          items:
            type: string
            readOnly: true
        remarks:
          type: array
          items:
            type: string
            readOnly: true
        uploaded_at:
          type: string
          format: date-time
        applied_at:
          type: string
          format: date-time
          nullable: true
      required:
      - applied_at
      - changes
      - file_name
      - id
      - reason
      - remarks
      - sha256
      - since
      - uploaded_at
    Representation:
      type: object
      properties:
        agent:
          type: string
        first_date:
          type: string
          format: date
          nullable: true
        last_date:
          type: string
          format: date
          nullable: true
      required:
      - agent
      - first_date
      - last_date
    Reserve:
      type: object
      properties:
        date:
          type: string
          format: date
        reserve_mw:
          type: array
          items:
            type: integer
            maximum: 50000
            minimum: 0
          maxItems: 24
          minItems: 24
      required:
      - date
      - reserve_mw
    ResourceTest:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        date:
          type: string
          format: date
        plant:
          type: string
        first_hour:
          type: integer
          maximum: 24
          minimum: 1
          default: 1
        last_hour:
          type: integer
          maximum: 24
          minimum: 1
          default: 24
        reason:
          type: string
          maxLength: 500
        unit:
          type: string
          nullable: true
      required:
      - date
      - id
      - plant
      - reason
    ResourceTestRequest:
      type: object
      properties:
        date:
          type: string
          format: date
        plant:
          type: string
        first_hour:
          type: integer
          maximum: 24
          minimum: 1
          default: 1
        last_hour:
          type: integer
          maximum: 24
          minimum: 1
          default: 24
        reason:
          type: string
          minLength: 1
          maxLength: 500
        unit:
          type: string
          nullable: true
      required:
      - date
      - plant
      - reason
    RuleSetComparison:
      type: object
      properties:
        month:
          type: string
          pattern: ^[0-9]{4}-[0-9]{2}$
          example: 2026-10
        state:
          type: string
          description: queued, running, done or failed
        day_count:
          type: integer
        versions:
          type: array
          items:
            type: string
        outdated:
          type: boolean
        rule_sets:
          type: array
          items:
            $ref: '#/components/schemas/RuleSetOutcome'
      required:
      - day_count
      - month
      - outdated
      - rule_sets
      - state
      - versions
    RuleSetOutcome:
      type: object
      properties:
        rule_set:
          type: string
        error:
          type: string
          readOnly: true
          nullable: true
        total:
          allOf:
          - $ref: '#/components/schemas/SettledAmounts'
          nullable: true
        agents:
          type: array
          items:
            $ref: '#/components/schemas/SettledAgent'
          readOnly: true
      required:
      - agents
      - error
      - rule_set
      - total
    SecurityGeneration:
      type: object
      properties:
        generation_mw:
          type: object
          additionalProperties:
            type: array
            items:
              type: string
              format: decimal
            maxItems: 24
            minItems: 24
          description: 24 values for each plant, by name.
      required:
      - generation_mw
    SecurityGenerationRequest:
      type: object
      properties:
        generation_mw:
          type: object
          additionalProperties:
            type: array
            items:
              type: string
              format: decimal
            maxItems: 24
            minItems: 24
          description: 24 values for each plant, by name.
      required:
      - generation_mw
    SetReserveRequest:
      type: object
      properties:
        reserve_mw:
          type: array
          items:
            type: integer
            maximum: 50000
            minimum: 0
          maxItems: 24
          minItems: 24
        file:
          type: string
          format: binary
        copy_from_date:
          type: string
          format: date
        last_date:
          type: string
          format: date
    SettledAgent:
      type: object
      properties:
        agc_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
        charge_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
        net_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
        reconciliation_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
        deviation_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
        agent:
          type: string
      required:
      - agc_cop
      - agent
      - charge_cop
      - deviation_cop
      - net_cop
      - reconciliation_cop
    SettledAmounts:
      type: object
      properties:
        agc_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
        charge_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
        net_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
        reconciliation_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
        deviation_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
      required:
      - agc_cop
      - charge_cop
      - deviation_cop
      - net_cop
      - reconciliation_cop
    SettlementDatesRequest:
      type: object
      properties:
        dates:
          type: array
          items:
            type: string
            format: date
          maxItems: 31
    SettlementDay:
      type: object
      properties:
        summary:
          $ref: '#/components/schemas/CalendarDay'
        faults:
          type: array
          items:
            type: string
            readOnly: true
        warnings:
          type: array
          items:
            type: string
            readOnly: true
        holgura_note:
          type: string
          readOnly: true
        changes:
          type: array
          items:
            $ref: '#/components/schemas/InputChange'
          readOnly: true
          description: Since the published version.
      required:
      - changes
      - faults
      - holgura_note
      - summary
      - warnings
    SettlementDayRun:
      type: object
      properties:
        date:
          type: string
          format: date
        version:
          type: string
        state:
          type: string
          description: queued, running, stopped, outdated, superseded, settled or
            published
        error:
          type: string
          readOnly: true
          nullable: true
        inputs_sha256:
          type: string
        published_at:
          type: string
          format: date-time
          nullable: true
      required:
      - date
      - error
      - inputs_sha256
      - published_at
      - state
      - version
    SettlementInputs:
      type: object
      properties:
        inputs_sha256:
          type: string
        rule_set:
          type: string
        inputs:
          type: object
          additionalProperties: {}
      required:
      - inputs
      - inputs_sha256
      - rule_set
    SettlementMonth:
      type: object
      properties:
        month:
          type: string
          pattern: ^[0-9]{4}-[0-9]{2}$
          example: 2026-10
        published_version:
          type: string
          nullable: true
        next_versions:
          type: array
          items:
            type: string
        days:
          type: array
          items:
            $ref: '#/components/schemas/CalendarDay'
      required:
      - days
      - month
      - next_versions
      - published_version
    SettlementRequestRequest:
      type: object
      properties:
        dates:
          type: array
          items:
            type: string
            format: date
          maxItems: 31
        month:
          type: string
          pattern: ^[0-9]{4}-[0-9]{2}$
          example: 2026-10
        version:
          type: string
          minLength: 1
          default: ''
          description: TXR, TXF, TX3...; leave out for a daily run.
          maxLength: 8
      required:
      - month
    SettlementRun:
      type: object
      properties:
        id:
          type: integer
        month:
          type: string
          pattern: ^[0-9]{4}-[0-9]{2}$
          example: 2026-10
        version:
          type: string
          readOnly: true
          nullable: true
          description: Null for a daily run.
        state:
          type: string
          description: queued, running, stopped, outdated, superseded, settled or
            published
        day_count:
          type: integer
        finished_day_count:
          type: integer
        started_by:
          type: string
          nullable: true
        started_at:
          type: string
          format: date-time
      required:
      - day_count
      - finished_day_count
      - id
      - month
      - started_at
      - started_by
      - state
      - version
    SettlementRunDetail:
      type: object
      properties:
        id:
          type: integer
        month:
          type: string
          pattern: ^[0-9]{4}-[0-9]{2}$
          example: 2026-10
        version:
          type: string
          readOnly: true
          nullable: true
          description: Null for a daily run.
        state:
          type: string
          description: queued, running, stopped, outdated, superseded, settled or
            published
        day_count:
          type: integer
        finished_day_count:
          type: integer
        started_by:
          type: string
          nullable: true
        started_at:
          type: string
          format: date-time
        days:
          type: array
          items:
            $ref: '#/components/schemas/SettlementDayRun'
        agents:
          type: array
          items:
            $ref: '#/components/schemas/SettledAgent'
          readOnly: true
      required:
      - agents
      - day_count
      - days
      - finished_day_count
      - id
      - month
      - started_at
      - started_by
      - state
      - version
    SettlementVersion:
      type: object
      properties:
        date:
          type: string
          format: date
        version:
          type: string
        published_at:
          type: string
          format: date-time
      required:
      - date
      - published_at
      - version
    StartAllocationRequest:
      type: object
      properties:
        date:
          type: string
          format: date
        intraday:
          type: boolean
          default: false
          description: Keep the published programme, and apply the events
      required:
      - date
    Statement:
      type: object
      properties:
        agc_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
        charge_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
        net_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
          description: Positive when the agent receives. Only this is invoiced.
        reconciliation_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
          description: Positive when the agent receives.
        deviation_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
          description: Positive when the agent pays.
        case_i_hour_count:
          type: integer
        case_i_forgone_agc_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
          description: At the lower edge of the band.
        case_i_deviation_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
        agent:
          type: string
        month:
          type: string
          pattern: ^[0-9]{4}-[0-9]{2}$
          example: 2026-10
        days:
          type: array
          items:
            $ref: '#/components/schemas/StatementLine'
      required:
      - agc_cop
      - agent
      - case_i_deviation_cop
      - case_i_forgone_agc_cop
      - case_i_hour_count
      - charge_cop
      - days
      - deviation_cop
      - month
      - net_cop
      - reconciliation_cop
    StatementDay:
      type: object
      properties:
        agc_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
        charge_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
        net_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
          description: Positive when the agent receives. Only this is invoiced.
        reconciliation_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
          description: Positive when the agent receives.
        deviation_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
          description: Positive when the agent pays.
        agent:
          type: string
        date:
          type: string
          format: date
        version:
          type: string
        hours:
          type: array
          items:
            $ref: '#/components/schemas/StatementHour'
        plant_hours:
          type: array
          items:
            $ref: '#/components/schemas/StatementPlantHour'
      required:
      - agc_cop
      - agent
      - charge_cop
      - date
      - deviation_cop
      - hours
      - net_cop
      - plant_hours
      - reconciliation_cop
      - version
    StatementHour:
      type: object
      properties:
        agc_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
        charge_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
        net_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
          description: Positive when the agent receives. Only this is invoiced.
        reconciliation_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
          description: Positive when the agent receives.
        deviation_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
          description: Positive when the agent pays.
        hour:
          type: integer
        hop_mw:
          type: string
          format: decimal
        hot_mw:
          type: string
          format: decimal
        hoe_mw:
          type: string
          format: decimal
        rc_mw:
          type: string
          format: decimal
      required:
      - agc_cop
      - charge_cop
      - deviation_cop
      - hoe_mw
      - hop_mw
      - hot_mw
      - hour
      - net_cop
      - rc_mw
      - reconciliation_cop
    StatementLine:
      type: object
      properties:
        agc_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
        charge_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
        net_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
          description: Positive when the agent receives. Only this is invoiced.
        reconciliation_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
          description: Positive when the agent receives.
        deviation_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
          description: Positive when the agent pays.
        date:
          type: string
          format: date
        version:
          type: string
      required:
      - agc_cop
      - charge_cop
      - date
      - deviation_cop
      - net_cop
      - reconciliation_cop
      - version
    StatementMonth:
      type: object
      properties:
        agc_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
        charge_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
        net_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
          description: Positive when the agent receives. Only this is invoiced.
        reconciliation_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
          description: Positive when the agent receives.
        deviation_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
          description: Positive when the agent pays.
        case_i_hour_count:
          type: integer
        case_i_forgone_agc_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
          description: At the lower edge of the band.
        case_i_deviation_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
        month:
          type: string
          pattern: ^[0-9]{4}-[0-9]{2}$
          example: 2026-10
        version:
          type: string
          description: The latest version among its days.
        day_count:
          type: integer
      required:
      - agc_cop
      - case_i_deviation_cop
      - case_i_forgone_agc_cop
      - case_i_hour_count
      - charge_cop
      - day_count
      - deviation_cop
      - month
      - net_cop
      - reconciliation_cop
      - version
    StatementPlantHour:
      type: object
      properties:
        plant:
          type: string
        hour:
          type: integer
        case:
          enum:
          - I
          - IIa
          - IIb
          type: string
          description: |-
            * `I` - I
            * `IIa` - IIa
            * `IIb` - IIb
          x-spec-enum-id: d32b395df565cecc
        holgura_mw:
          type: string
          format: decimal
        agc_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
        reconciliation_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
        deviation_cop:
          type: string
          format: decimal
          example: '1234.50'
          readOnly: true
      required:
      - agc_cop
      - case
      - deviation_cop
      - holgura_mw
      - hour
      - plant
      - reconciliation_cop
    Statements:
      type: object
      properties:
        agent:
          type: string
        months:
          type: array
          items:
            $ref: '#/components/schemas/StatementMonth'
      required:
      - agent
      - months
    Study:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        name:
          type: string
          maxLength: 120
        first_date:
          type: string
          format: date
        last_date:
          type: string
          format: date
        state:
          enum:
          - queued
          - running
          - done
          - failed
          type: string
          description: |-
            * `queued` - Queued
            * `running` - Running
            * `done` - Done
            * `failed` - Failed
          x-spec-enum-id: d4f089021d4adb6a
        error:
          type: string
          readOnly: true
          nullable: true
        created_by:
          type: string
        created_at:
          type: string
          format: date-time
        inputs_sha256:
          type: string
        summary:
          allOf:
          - $ref: '#/components/schemas/StudySummary'
          nullable: true
      required:
      - created_at
      - created_by
      - error
      - first_date
      - id
      - inputs_sha256
      - last_date
      - name
      - state
      - summary
    StudyCause:
      type: object
      properties:
        cause:
          type: string
        article:
          type: string
        cost_cop:
          type: string
          format: decimal
      required:
      - article
      - cause
      - cost_cop
    StudyDay:
      type: object
      properties:
        date:
          type: string
          format: date
        security_mwh:
          type: string
          format: decimal
        positive_cop:
          type: string
          format: decimal
          nullable: true
        negative_cop:
          type: string
          format: decimal
          nullable: true
        unallocated_cop:
          type: string
          format: decimal
          nullable: true
        short_hours:
          type: array
          items:
            type: integer
        high_offer_count:
          type: integer
      required:
      - date
      - high_offer_count
      - negative_cop
      - positive_cop
      - security_mwh
      - short_hours
      - unallocated_cop
    StudyDetail:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        name:
          type: string
          maxLength: 120
        first_date:
          type: string
          format: date
        last_date:
          type: string
          format: date
        state:
          enum:
          - queued
          - running
          - done
          - failed
          type: string
          description: |-
            * `queued` - Queued
            * `running` - Running
            * `done` - Done
            * `failed` - Failed
          x-spec-enum-id: d4f089021d4adb6a
        error:
          type: string
          readOnly: true
          nullable: true
        created_by:
          type: string
        created_at:
          type: string
          format: date-time
        inputs_sha256:
          type: string
        summary:
          allOf:
          - $ref: '#/components/schemas/StudyTotals'
          nullable: true
        warnings:
          type: array
          items:
            type: string
            readOnly: true
          nullable: true
        handovers:
          type: array
          items:
            $ref: '#/components/schemas/StudyHandover'
      required:
      - created_at
      - created_by
      - error
      - first_date
      - handovers
      - id
      - inputs_sha256
      - last_date
      - name
      - state
      - summary
      - warnings
    StudyHandover:
      type: object
      properties:
        date:
          type: string
          format: date
        created_by:
          type: string
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - created_at
      - created_by
      - date
    StudyHandoverRequest:
      type: object
      properties:
        date:
          type: string
          format: date
      required:
      - date
    StudyPayer:
      type: object
      properties:
        payer:
          type: string
        cost_cop:
          type: string
          format: decimal
        credit_cop:
          type: string
          format: decimal
        net_cop:
          type: string
          format: decimal
      required:
      - cost_cop
      - credit_cop
      - net_cop
      - payer
    StudyRows:
      type: object
      properties:
        count:
          type: integer
        next:
          type: string
          format: uri
          nullable: true
        previous:
          type: string
          format: uri
          nullable: true
        results:
          type: array
          items:
            type: object
            additionalProperties: {}
      required:
      - count
      - next
      - previous
      - results
    StudySummary:
      type: object
      properties:
        security_mwh:
          type: string
          format: decimal
        short_hour_count:
          type: integer
        positive_cop:
          type: string
          format: decimal
        negative_cop:
          type: string
          format: decimal
        unallocated_cop:
          type: string
          format: decimal
        high_offer_count:
          type: integer
        freeze_count:
          type: integer
        broken_freeze_count:
          type: integer
      required:
      - broken_freeze_count
      - freeze_count
      - high_offer_count
      - negative_cop
      - positive_cop
      - security_mwh
      - short_hour_count
      - unallocated_cop
    StudyTotals:
      type: object
      properties:
        security_mwh:
          type: string
          format: decimal
        short_hour_count:
          type: integer
        positive_cop:
          type: string
          format: decimal
        negative_cop:
          type: string
          format: decimal
        unallocated_cop:
          type: string
          format: decimal
        high_offer_count:
          type: integer
        freeze_count:
          type: integer
        broken_freeze_count:
          type: integer
        days:
          type: array
          items:
            $ref: '#/components/schemas/StudyDay'
        causes:
          type: array
          items:
            $ref: '#/components/schemas/StudyCause'
        payers:
          type: array
          items:
            $ref: '#/components/schemas/StudyPayer'
      required:
      - broken_freeze_count
      - causes
      - days
      - freeze_count
      - high_offer_count
      - negative_cop
      - payers
      - positive_cop
      - security_mwh
      - short_hour_count
      - unallocated_cop
    Token:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        name:
          type: string
          maxLength: 80
        state:
          type: string
          readOnly: true
        prefix:
          type: string
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        expires_at:
          type: string
          format: date-time
          readOnly: true
        last_used_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        revoked_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
      required:
      - created_at
      - expires_at
      - id
      - last_used_at
      - name
      - prefix
      - revoked_at
      - state
    TokenRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 80
        lifetime_days:
          type: integer
          maximum: 365
          minimum: 1
          writeOnly: true
          default: 90
        password:
          type: string
          writeOnly: true
          minLength: 1
          maxLength: 256
      required:
      - name
      - password
    Unit:
      type: object
      properties:
        name:
          type: string
        plant:
          type: string
        current:
          allOf:
          - $ref: '#/components/schemas/UnitStatus'
          readOnly: true
          description: Today's values; for a unit that starts later, its first.
        history:
          type: array
          items:
            $ref: '#/components/schemas/UnitStatus'
      required:
      - current
      - history
      - name
      - plant
    UnitChangeRequest:
      type: object
      description: Values left out stay as they are.
      properties:
        since:
          type: string
          format: date
          description: By default tomorrow or, for a correction, the start.
        correction:
          type: boolean
          default: false
          description: Needed to change days that have passed.
        reason:
          type: string
          minLength: 1
          maxLength: 500
        agc_eligible:
          type: boolean
        capacity_mw:
          type: string
          format: decimal
        agc_minimum_mw:
          type: string
          format: decimal
        ramp_up_mw_per_minute:
          type: string
          format: decimal
          nullable: true
        ramp_down_mw_per_minute:
          type: string
          format: decimal
          nullable: true
      required:
      - reason
    UnitStatus:
      type: object
      properties:
        agc_eligible:
          type: boolean
        capacity_mw:
          type: string
          format: decimal
        agc_minimum_mw:
          type: string
          format: decimal
        ramp_up_mw_per_minute:
          type: string
          format: decimal
          nullable: true
        ramp_down_mw_per_minute:
          type: string
          format: decimal
          nullable: true
        since:
          type: string
          format: date
          nullable: true
          readOnly: true
          description: 'Null: from the start.'
      required:
      - agc_eligible
      - agc_minimum_mw
      - capacity_mw
      - since
    User:
      type: object
      properties:
        name:
          type: string
          maxLength: 150
        email:
          oneOf:
          - type: string
            format: email
            maxLength: 254
          - type: string
            maxLength: 0
        language:
          enum:
          - es
          - en
          type: string
          description: |-
            * `es` - Español
            * `en` - English
          x-spec-enum-id: 90b58b0cd02404cf
        role:
          enum:
          - generator
          - finance
          - operator
          - auditor
          type: string
          description: |-
            * `generator` - Generator staff
            * `finance` - Agent finance
            * `operator` - Operator
            * `auditor` - Auditor
          x-spec-enum-id: c2cecc0bf8de2f11
        agent:
          type: string
          nullable: true
        id:
          type: integer
          readOnly: true
        username:
          type: string
          maxLength: 150
        state:
          enum:
          - active
          - invited
          - locked
          - disabled
          type: string
          description: |-
            * `active` - Active
            * `invited` - Invited
            * `locked` - Locked out
            * `disabled` - Disabled
          x-spec-enum-id: 3b41a1ec0d38dffd
          readOnly: true
        totp:
          type: boolean
          readOnly: true
        last_sign_in_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
      required:
      - id
      - last_sign_in_at
      - role
      - state
      - totp
      - username
    UserRequest:
      type: object
      properties:
        name:
          type: string
          maxLength: 150
        email:
          oneOf:
          - type: string
            format: email
            maxLength: 254
          - type: string
            maxLength: 0
        language:
          enum:
          - es
          - en
          type: string
          description: |-
            * `es` - Español
            * `en` - English
          x-spec-enum-id: 90b58b0cd02404cf
        role:
          enum:
          - generator
          - finance
          - operator
          - auditor
          type: string
          description: |-
            * `generator` - Generator staff
            * `finance` - Agent finance
            * `operator` - Operator
            * `auditor` - Auditor
          x-spec-enum-id: c2cecc0bf8de2f11
        agent:
          type: string
          nullable: true
        username:
          type: string
          minLength: 1
          maxLength: 150
      required:
      - role
      - username
    VersionDifferences:
      type: object
      properties:
        compared_day_count:
          type: integer
        left_out_dates:
          type: array
          items:
            type: string
            format: date
        agents:
          type: array
          items:
            $ref: '#/components/schemas/AgentDifference'
        days:
          type: array
          items:
            $ref: '#/components/schemas/DayDifference'
        hours:
          type: array
          items:
            $ref: '#/components/schemas/HourDifference'
        changes:
          type: array
          items:
            $ref: '#/components/schemas/InputChange'
          readOnly: true
        hidden_changes:
          type: boolean
          description: Other agents' data changed too.
        more_changes:
          type: boolean
          description: The list was cut short; ask for one day.
      required:
      - agents
      - changes
      - compared_day_count
      - days
      - hidden_changes
      - hours
      - left_out_dates
      - more_changes
    Withdrawal:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        agent:
          type: string
          readOnly: true
        plant:
          type: string
        unit:
          type: string
          nullable: true
          description: Without it, the whole plant.
        cause:
          type: string
          maxLength: 2000
        starts_at:
          type: string
          format: date-time
          description: Without it, now.
        ends_at:
          type: string
          format: date-time
          nullable: true
          description: Without it, until reinstated.
        withdrawn_at:
          type: string
          format: date-time
          readOnly: true
        reinstated_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
      required:
      - agent
      - cause
      - id
      - plant
      - reinstated_at
      - withdrawn_at
    WithdrawalRequest:
      type: object
      properties:
        plant:
          type: string
        unit:
          type: string
          nullable: true
          description: Without it, the whole plant.
        cause:
          type: string
          minLength: 1
          maxLength: 2000
        starts_at:
          type: string
          format: date-time
          description: Without it, now.
        ends_at:
          type: string
          format: date-time
          nullable: true
          description: Without it, until reinstated.
      required:
      - cause
      - plant
  securitySchemes:
    cookieAuth:
      type: apiKey
      in: cookie
      name: sessionid
    token:
      type: apiKey
      in: header
      name: Authorization
      description: Token-based authentication with required prefix "Token"
